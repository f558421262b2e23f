#include "render/curved.h"

#include "render/glare.h"

#include <stdlib.h>

void curved_compose(Curved *curved, Renderer *renderer, const Pane *whole) {
    const Shot *shot = &whole->shot;
    const Camera *camera = &whole->scene.camera;
    CubePlan *plan = &curved->plan;
    Horizon ground = camera->has_horizon ? camera->horizon
                                         : globe_horizon(&camera->observer.globe, globe_lat_lon(camera->viewpoint.up));
    faces_plan(
        plan, &shot->lens,
        (Horizon){shot_to_eye(shot, ground.east), shot_to_eye(shot, ground.north), shot_to_eye(shot, ground.up)});
    for (int i = 0; i < plan->count; i++) {
        const CubeFace *face = &plan->faces[i];
        Pane *pane = &curved->panes[i];
        pane->area = (Rect){0, 0, (int)face->lens.width, (int)face->lens.height};
        shot_face(&pane->shot, &pane->scene, shot, dmat_mul(plan->cube, face->axes), face->lens);
        renderer_prepare(renderer, &pane->list, &pane->shot);
        pane->list.wireframe = whole->list.wireframe;
    }
}

/* A panorama's glare is drawn on the faces, so that it is stretched and wrapped as the sky is. */
static bool has_glare_on_faces(const Shot *whole) { return whole->lens.warp->kind == WARP_EQUIRECT; }

static void draw_glare_behind(const Pass *pass, const DrawList *list) {
    const System *system = pass->shot->scene->system;
    for (int i = 0; i < system->lights.count && !list->wireframe; i++)
        glare_draw_behind(pass, system->lights.items[i]);
}

static void draw_glare_over(const Pass *pass, const DrawList *list) {
    for (int i = 0; i < pass->shot->bodies.count && !list->wireframe; i++)
        glare_draw_over(pass, i);
}

static bool draw_face(Curved *curved, Renderer *renderer, int index, Error *error) {
    const Pane *pane = &curved->panes[index];
    Target *target = &curved->targets[index];
    TargetSize size = {.width = pane->area.width, .height = pane->area.height, .is_texture = true};
    TargetSize sampled = {.width = size.width, .height = size.height, .samples = renderer->resources.tuning->samples};
    bool needs_samples = drawlist_has_polygons(&pane->list);
    if (!target_bind(target, size, error) || (needs_samples && !target_bind(&curved->samples, sampled, error)))
        return false;
    renderer_draw_offscreen(renderer, &pane->list, pane->area, pane->area);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearBufferfv(GL_COLOR, 0, (GLfloat[4]){0});
    const Pass pass = renderer_begin(renderer, &pane->list, pane->area, pane->area, pane->area);
    if (has_glare_on_faces(pane->shot.whole))
        draw_glare_behind(&pass, &pane->list);
    renderer_draw(renderer, &pane->list, pane->area, pane->area);
    if (has_glare_on_faces(pane->shot.whole))
        draw_glare_over(&pass, &pane->list);
    if (needs_samples)
        target_copy(&curved->samples, target->framebuffer);
    return true;
}

bool curved_draw_faces(Curved *curved, Renderer *renderer, Error *error) {
    for (int i = 0; i < curved->plan.count; i++)
        if (!draw_face(curved, renderer, i, error))
            return false;
    return true;
}

static void warp_faces(Curved *curved, const Pass *pass) {
    const Lens *lens = &pass->shot->lens;
    const Variant *variant = pass_begin(
        pass,
        (DrawParams){.program = PROGRAM_WARP, .lens = lens_of_pixels(lens->width, lens->height), .blend = BLEND_FACE});
    if (!variant)
        return;
    /* An older warp.vert does not turn the rays, so for that one the grid holds them in the cube's axes. */
    DMat3 eye_to_cube = dmat_transpose(curved->plan.cube);
    bool turns_rays = variant->locations[U_eyeToCube] >= 0;
    warp_grid_update(&curved->grid, &curved->plan, lens, turns_rays ? dmat_identity() : eye_to_cube);
    uniform_mat3(variant, U_eyeToCube, eye_to_cube);
    for (int i = 0; i < curved->plan.count; i++) {
        const CubeFace *face = &curved->plan.faces[i];
        Frustum part = lens_between(&face->lens, 1, 2).volume;
        uniform_int(variant, U_faceSide, face->side);
        uniform_mat3(variant, U_faceAxes, dmat_transpose(face->axes));
        uniform_vec4(variant, U_faceWindow, dvec(part.left, part.bottom, 1 / (part.right - part.left)),
                     1 / (part.top - part.bottom));
        pass_bind(pass, variant, U_faceMap, 0, curved->targets[i].color);
        warp_grid_draw(&curved->grid, &curved->plan, face->side);
    }
    pass_bind(pass, variant, U_faceMap, 0, 0); /* nothing may read a face while it is next drawn into */
}

/* The square that holds the circle of a round picture. The rest of the pane stays black. */
static Rect square_of(Rect pane) {
    int beside = pane.width > pane.height ? (pane.width - pane.height) / 2 : 0;
    return (Rect){pane.x + beside, pane.y, pane.width - 2 * beside, pane.height};
}

void curved_draw(Curved *curved, Renderer *renderer, const Pane *whole, Rect tile) {
    const DrawList *list = &whole->list;
    const Shot *shot = &whole->shot;
    const Pass pass = renderer_begin(renderer, list, whole->area,
                                     shot->lens.warp->is_round ? square_of(whole->area) : whole->area, tile);
    if (bounds_are_empty(pass.viewport))
        return;
    bend_lines(&curved->lines, &list->lines, shot);

    stars_draw(&renderer->stars, &pass);
    stars_draw_trails(&renderer->stars, &pass, &list->dots);
    belt_draw(&renderer->belt, &pass, list->orbiters.belt);
    stars_draw_orbiters(&renderer->stars, &pass, &list->orbiters, false);
    lines_draw_all(&renderer->lines, &pass, &curved->lines.under);
    if (!has_glare_on_faces(shot))
        draw_glare_behind(&pass, list);

    warp_faces(curved, &pass);

    lines_draw_all(&renderer->lines, &pass, &curved->lines.over);
    stars_draw_bodies(&renderer->stars, &pass, EVERYWHERE);
    stars_draw_orbiters(&renderer->stars, &pass, &list->orbiters, true);
    if (!has_glare_on_faces(shot))
        draw_glare_over(&pass, list);
    if (shot->lens.warp->is_round)
        lines_draw_rim(&renderer->lines, &pass);
}

const Pane *curved_front(const Curved *curved) {
    const CubePlan *plan = &curved->plan;
    int best = 0;
    for (int i = 1; i < plan->count; i++)
        if (dmat_apply(plan->cube, plan->faces[i].axes.z).z > dmat_apply(plan->cube, plan->faces[best].axes.z).z)
            best = i;
    return &curved->panes[best];
}

void curved_free(Curved *curved) {
    faces_free(&curved->plan);
    for (int i = 0; i < CUBE_SIDES; i++) {
        pane_free(&curved->panes[i]);
        if (curved->targets[i].framebuffer)
            target_free(&curved->targets[i]);
    }
    if (curved->samples.framebuffer)
        target_free(&curved->samples);
    warp_grid_free(&curved->grid);
    free(curved->lines.under.items);
    free(curved->lines.over.items);
}
