#include "render/picture.h"

#include "scene/build.h"
#include "scene/lines.h"
#include "scene/onlooker.h"

#include <stdlib.h>

/* A point is dropped once its centre is off the viewport, so tiles overlap by the largest star's radius. */
enum { TILE_OVERLAP = 64 };
/* With four samples of colour and depth, a tile of this side takes 128 MiB. */
enum { LARGEST_MULTISAMPLED_TILE = 2048 };

/* With the inspector, the camera's own picture shrinks to this share of each side. */
#define INSPECTED_SHARE 0.525

Picture *picture_create(const char *shader_folder, bool exact) {
    Picture *picture = memory_zeroed(1, sizeof *picture);
    renderer_init(&picture->renderer, shader_folder, exact);
    return picture;
}

static void lay_out(Picture *picture, const View *view, double display_scale) {
    int width = view->output.width, height = view->output.height;
    picture->whole = picture->main.area = (Rect){0, 0, width, height};
    picture->outside.area = (Rect){0};
    if (look_shows(&view->look, LAYER_INSPECTOR) && width >= 8 && height >= 8) {
        Rect main = {0, 0, (int)lround(INSPECTED_SHARE * width), (int)lround(INSPECTED_SHARE * height)};
        picture->main.area = main;
        picture->outside.area = (Rect){main.width, 0, width - main.width, height};
    }
    double fitting = 0.8 * fmin(width / 1280.0, height / 720.0);
    picture->scale = clamp(fmax(display_scale, fitting), 1, 10);
}

static void prepare_pane(Picture *picture, Pane *pane, bool wireframe) {
    DrawList *list = &pane->list;
    renderer_prepare(&picture->renderer, list, &pane->shot);
    list->wireframe = wireframe;
    list->lines.count = 0;
    lines_add(&list->lines, &pane->shot, picture->scale, &picture->renderer.stars.catalogue);
    /* The inspector draws its view volume among the bodies. */
    list->has_near_lines =
        scene_shows(&pane->scene, LAYER_ORBITS) || scene_shows(&pane->scene, LAYER_AXES) || pane == &picture->outside;
}

static void stock_workshop(Workshop *workshop, PictureParams params, Rect whole) {
    workshop->assignments = params.view->look.uniforms;
    workshop->seconds = params.seconds;
    workshop->mouse[0] = params.pointer ? params.pointer[0] + 0.5 : whole.width / 2.0;
    workshop->mouse[1] = params.pointer ? whole.height - params.pointer[1] - 0.5 : whole.height / 2.0;
    workshop->is_animated = false;
}

void picture_compose(Picture *picture, PictureParams params) {
    const View *view = params.view;
    Pane *main = &picture->main, *outside = &picture->outside;
    lay_out(picture, view, params.display_scale);
    stock_workshop(&picture->renderer.resources.workshop, params, picture->whole);
    maps_begin(&picture->renderer.resources.maps);
    if (params.travelling) { /* start on the maps that the arrival will need */
        build_view(&main->scene, &main->shot, view, params.system);
        renderer_prepare(&picture->renderer, &main->list, &main->shot);
    }

    Camera camera = params.camera ? *params.camera : camera_place(view, camera_moment(&view->place, params.system));
    bool no_culling = renderer_may_deform(&picture->renderer) || view->look.wireframe || params.no_culling;
    build_scene(&main->scene, &camera, &view->look);
    build_shot(&main->shot, &main->scene,
               (ShotParams){&view->place, main->area.width, main->area.height, view->look.exposure, no_culling});
    prepare_pane(picture, main, view->look.wireframe);

    if (outside->area.width > 0) {
        onlooker_build(&outside->scene, &outside->shot, &main->shot, &view->look, outside->area.width,
                       outside->area.height);
        prepare_pane(picture, outside, view->look.wireframe);
    }
    maps_load(&picture->renderer.resources.maps);
}

bool picture_arrange(Picture *picture, bool wait) {
    bool is_loading = maps_upload(&picture->renderer.resources.maps, wait);
    renderer_arrange(&picture->renderer, &picture->main.list);
    if (picture->outside.area.width > 0)
        renderer_arrange(&picture->renderer, &picture->outside.list);
    workshop_load_pictures(&picture->renderer.resources.workshop);
    return is_loading;
}

static bool needs_samples(const Picture *picture) {
    return drawlist_has_polygons(&picture->main.list) ||
           (picture->outside.area.width > 0 && drawlist_has_polygons(&picture->outside.list));
}

static void draw_panes(Picture *picture, Rect tile) {
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); /* a compositor would show the desktop through any other alpha */
    renderer_draw(&picture->renderer, &picture->main.list, picture->main.area, tile);
    renderer_draw(&picture->renderer, &picture->outside.list, picture->outside.area, tile);
}

/* OpenGL 4.1 averages samples only into the same format, which the window's need not be; so that takes two copies. */
static bool draw_multisampled(Picture *picture, Rect tile) {
    GLuint framebuffer = target_bound();
    int samples = picture->renderer.resources.tuning->samples;
    Error unused; /* the picture is then drawn with hard edges */
    if (!target_bind(&picture->averaged, (TargetSize){tile.width, tile.height, 0}, &unused) ||
        !target_bind(&picture->samples, (TargetSize){tile.width, tile.height, samples}, &unused)) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        return false;
    }
    draw_panes(picture, tile);
    target_copy(&picture->samples, picture->averaged.framebuffer);
    target_copy(&picture->averaged, framebuffer);
    return true;
}

bool picture_draw(Picture *picture, TopLayer top, Rect tile, bool defer) {
    Program *programs = picture->renderer.resources.programs;
    for (int i = 0; i < PROGRAM_COUNT; i++)
        program_begin_frame(&programs[i], defer);
    if (!needs_samples(picture) || !draw_multisampled(picture, tile))
        draw_panes(picture, tile);
    if (top.draw)
        top.draw(top.owner, tile);
    bool has_deferred = false;
    for (int i = 0; i < PROGRAM_COUNT; i++)
        has_deferred |= programs[i].has_deferred;
    return !has_deferred;
}

/* Along one side: the next tile's start, and the stretch of the picture that it is to fill. */
static int next_tile(int done, int whole, int side, int *end) {
    int start = done ? done - TILE_OVERLAP : 0;
    start = start + side > whole ? whole - side : start;
    *end = start + side == whole ? whole : start + side - TILE_OVERLAP;
    return start;
}

bool picture_capture(Picture *picture, TopLayer top, Target *target, Image *image, Error *error) {
    int limit = target_side_limit();
    if (needs_samples(picture) && limit > LARGEST_MULTISAMPLED_TILE)
        limit = LARGEST_MULTISAMPLED_TILE;
    Rect tile = {0, 0, (int)fmin(image->width, limit), (int)fmin(image->height, limit)};
    bool ok = target_bind(target, (TargetSize){tile.width, tile.height, 0}, error);
    for (int y = 0, bottom; ok && y < image->height; y = bottom) {
        tile.y = next_tile(y, image->height, tile.height, &bottom);
        for (int x = 0, right; ok && x < image->width; x = right) {
            tile.x = next_tile(x, image->width, tile.width, &right);
            picture_draw(picture, top, tile, false);
            ok = target_read(target, (Rect){x - tile.x, y - tile.y, right - x, bottom - y}, image, x, y, error);
        }
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return ok;
}

static void free_pane(Pane *pane) {
    scene_free(&pane->scene);
    shot_free(&pane->shot);
    drawlist_free(&pane->list);
}

void picture_free(Picture *picture) {
    if (!picture)
        return;
    if (picture->renderer.started) {
        target_free(&picture->samples);
        target_free(&picture->averaged);
    }
    renderer_free(&picture->renderer);
    free_pane(&picture->main);
    free_pane(&picture->outside);
    free(picture);
}
