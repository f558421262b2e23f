#include "ui/picture.h"

#include "ui/hud.h"
#include "ui/lines.h"
#include "ui/onlooker.h"
#include "ui/pipeline.h"

#include <stdlib.h>

/* A point is dropped once its centre is off the viewport, so tiles overlap by the largest star's radius. */
enum { TILE_OVERLAP = 64 };

Picture *picture_create(const char *shader_folder, bool exact) {
    Picture *picture = memory_zeroed(1, sizeof *picture);
    renderer_init(&picture->renderer, shader_folder, exact);
    return picture;
}

static Pick followed_point(const Picture *picture, PictureParams params) {
    const Scene *scene = &picture->scene;
    if (params.pointer &&
        box_holds((Box){0, 0, picture->pane.width, picture->pane.height}, params.pointer[0], params.pointer[1])) {
        Pick pick = cull_pick(scene, params.pointer[0], params.pointer[1], 0);
        if (pick.on_surface)
            return pick;
    }
    const View *view = params.view;
    bool follows = view->place.camera == CAMERA_STAND && view->place.follow != NO_BODY;
    return (Pick){.body = view->look.selected != NO_BODY ? view->look.selected
                          : follows                      ? view->place.follow
                                                         : scene->camera.observer.anchor};
}

static void add_inspector(Picture *picture, PictureParams params) {
    Canvas *canvas = &picture->canvas;
    Rect left = picture->pane, right = picture->outside_pane;
    double scale = canvas->scale;
    onlooker_build(&picture->outside, &picture->scene, params.view, right);
    renderer_prepare(&picture->renderer, &picture->outside);
    lines_add(canvas, &picture->outside, right, &picture->renderer);
    Box title = {right.x + 16 * scale, 10 * scale, 0, 22 * scale};
    title.width = canvas_text(canvas, title.x, 21 * scale, (Style){13, INK_DIM, FACE_TEXT, true},
                              params.pointer ? "The camera from outside. Drag to turn, wheel to zoom"
                                             : "The camera from outside");
    crowd_add(&picture->crowd, title);
    onlooker_add(canvas, &picture->crowd, &picture->outside, &picture->scene, right);

    Box panel = {0, left.height, left.width, canvas->height - left.height};
    canvas->scale = fmin(fmin(panel.width / PIPELINE_WIDTH, panel.height / PIPELINE_HEIGHT), 1.5 * scale);
    pipeline_add(canvas, panel, &picture->scene, left, followed_point(picture, params));
    canvas->scale = scale;
    canvas_line(canvas, right.x + 0.5, 0, right.x + 0.5, right.height, 1, faded(INK, 0.25));
}

void picture_compose(Picture *picture, PictureParams params) {
    const View *view = params.view;
    picture->whole = picture->pane = (Rect){0, 0, view->output.width, view->output.height};
    picture->outside_pane = (Rect){0};
    bool inspects = look_shows(&view->look, LAYER_INSPECTOR) && view->output.width >= 8 && view->output.height >= 8;
    if (inspects) { /* the camera's own picture shrinks, and keeps its shape */
        const double share = 0.525;
        picture->pane = (Rect){0, 0, (int)lround(share * view->output.width), (int)lround(share * view->output.height)};
        picture->outside_pane =
            (Rect){picture->pane.width, 0, view->output.width - picture->pane.width, view->output.height};
    }
    Camera camera = params.camera ? *params.camera : camera_place(view, camera_moment(&view->place, params.system));
    scene_build(&picture->scene,
                (SceneParams){view, &camera, picture->pane.width, picture->pane.height, params.no_culling});
    maps_begin(&picture->renderer.maps);
    if (params.travelling) { /* start on the maps that the arrival will need */
        scene_of_view(&picture->outside, view, params.system);
        renderer_prepare(&picture->renderer, &picture->outside);
    }
    renderer_prepare(&picture->renderer, &picture->scene);

    double fitting = 0.8 * fmin(view->output.width / 1280.0, view->output.height / 720.0);
    canvas_begin(&picture->canvas, view->output.width, view->output.height,
                 clamp(fmax(params.display_scale, fitting), 1, 10));
    picture->crowd.count = 0;
    lines_add(&picture->canvas, &picture->scene, picture->pane, &picture->renderer);
    if (look_shows(&view->look, LAYER_HUD))
        hud_add(&picture->canvas, &picture->crowd, &picture->scene, view, picture->pane);
    labels_add(&picture->canvas, &picture->crowd, &picture->scene, picture->pane, &picture->renderer);
    if (inspects)
        add_inspector(picture, params);
    maps_load(&picture->renderer.maps);
}

bool picture_draw(Picture *picture, Rect tile, bool hurried) {
    for (int i = 0; i < PROGRAM_COUNT; i++)
        program_begin_frame(&picture->renderer.programs[i], hurried);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); /* a compositor would show the desktop through any other alpha */
    renderer_draw(&picture->renderer, &picture->scene, picture->pane, tile);
    renderer_draw(&picture->renderer, &picture->outside, picture->outside_pane, tile);
    canvas_draw(&picture->canvas, tile);
    bool behind = false;
    for (int i = 0; i < PROGRAM_COUNT; i++)
        behind |= picture->renderer.programs[i].behind;
    return !behind;
}

/* Along one side: the next tile's start, and the stretch of the picture that it is to fill. */
static int next_tile(int done, int whole, int side, int *end) {
    int start = done ? done - TILE_OVERLAP : 0;
    start = start + side > whole ? whole - side : start;
    *end = start + side == whole ? whole : start + side - TILE_OVERLAP;
    return start;
}

bool picture_capture(Picture *picture, Target *target, Image *image, Error *error) {
    int limit = target_side_limit();
    Rect tile = {0, 0, image->width < limit ? image->width : limit, image->height < limit ? image->height : limit};
    maps_upload(&picture->renderer.maps, true);
    if (!target_bind(target, tile.width, tile.height, error))
        return false;
    for (int y = 0, bottom; y < image->height; y = bottom) {
        tile.y = next_tile(y, image->height, tile.height, &bottom);
        for (int x = 0, right; x < image->width; x = right) {
            tile.x = next_tile(x, image->width, tile.width, &right);
            picture_draw(picture, tile, false);
            target_read(target, (Rect){x - tile.x, y - tile.y, right - x, bottom - y}, image, x, y);
        }
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return true;
}

void picture_free(Picture *picture) {
    if (!picture)
        return;
    renderer_free(&picture->renderer);
    canvas_free(&picture->canvas);
    scene_free(&picture->scene);
    scene_free(&picture->outside);
    free(picture);
}
