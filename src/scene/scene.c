#include "scene/scene.h"

#include "scene/cull.h"
#include "scene/exposure.h"
#include "scene/light.h"

#include <stdlib.h>

static void place_body(const Scene *scene, int index, SceneBody *out) {
    const Camera *camera = &scene->camera;
    const Body *body = &scene->system->bodies[index];
    Moment moment = camera->observer.moment;
    bool is_anchor = index == camera->observer.anchor;
    *out = (SceneBody){.globe = is_anchor ? camera->observer.globe : motion_globe(moment, index),
                       .sight = sight_of(&camera->observer, index)};
    out->seen = out->globe;
    out->seen.centre = out->sight.apparent;
    if (out->sight.delay_days > 0)
        out->seen.rotation = motion_rotation(moment_later(moment, -out->sight.delay_days), index);
    out->distance = dvec_length(out->seen.centre);

    Refraction air = is_anchor ? (Refraction){0} : camera->refraction;
    out->eye_position = scene_to_eye(scene, refraction_lift(air, out->seen.centre));
    out->to_eye = dmat_mul(dmat_transpose(pose_axes(&camera->pose)),
                           dmat_mul(refraction_squash(air, out->seen.centre), globe_shape(&out->seen)));
    double extent = body->radius + (scene_has_air(scene, index) ? AIR_TOP * body->air.scale_height : 0);
    out->extent = fmax(extent, scene_has_rings(scene, index) ? body->ring_outer : 0) / body->radius * out->globe.radius;
}

/* Unless the user gave the volume, its near and far planes hold all there is to see. */
static void choose_lens(Scene *scene, SceneParams params) {
    const Camera *camera = &scene->camera;
    const View *view = params.view;
    Lens wide = scene->sky_lens = lens_perspective(camera->fov, 1, 2, params.width, params.height);
    if (view->place.has_frustum) {
        scene->lens = (Lens){view->place.ortho, true, view->place.frustum, params.width, params.height};
        scene->sky_lens = view->place.ortho ? wide : scene->lens;
        return;
    }
    double corner = 1 / dvec_length(dvec(wide.volume.right, wide.volume.top, 1));
    double near = camera->near > 0 ? camera->near : INFINITY, far = camera->focus, nearest_depth = 0;
    for (int i = 0; i < scene->bodies.count; i++) {
        const SceneBody *body = &scene->bodies.items[i];
        double clearance = globe_clearance(&body->seen, dvec_scale(body->seen.centre, -1)),
               depth = -body->eye_position.z;
        bool rides = camera->near > 0 && i == camera->observer.anchor;
        if (!rides && clearance > 0 && (camera->near == 0 || lens_touches(&wide, body->eye_position, body->to_eye)))
            near = fmin(near, fmax(0.99 * (depth - body->extent), 0.8 * clearance * corner));
        far = fmax(far, depth + body->extent);
        if (depth + body->extent > 0)
            nearest_depth = fmin(nearest_depth, depth - body->extent);
    }
    near = fmin(near, camera->near > 0 ? INFINITY : camera->focus / 2);
    far = 1.01 * fmax(far, near);
    scene->lens =
        lens_perspective(camera->fov, view->place.ortho ? camera->ortho_reach : near, far, params.width, params.height);
    scene->lens.ortho = view->place.ortho;
    if (view->place.ortho)
        scene->lens.volume.near = 1.01 * nearest_depth;
}

static void project_body(const Scene *scene, SceneBody *body) {
    body->in_front = lens_project(&scene->lens, body->eye_position, body->pixel);
    double radius = body->globe.radius;
    double reach = sqrt(fmax(square(body->distance) - square(radius), square(radius * 1e-6)));
    body->pixel_radius = radius / lens_pixel_size(&scene->lens, reach);
    /* Without lighting there are no points of light, so the disc is all there is. */
    body->disc_share = scene_shows(scene, LAYER_LIGHTING) ? smoothstep(0.4, 1.4, body->pixel_radius) : 1;
}

void scene_build(Scene *scene, SceneParams params) {
    scene->camera = *params.camera;
    scene->system = params.camera->observer.moment.system;
    scene->layers = params.view->look.layers;
    int count = scene->bodies.count = scene->system->count;
    ARRAY_RESERVE(scene->bodies, count);
    for (int i = 0; i < count; i++)
        place_body(scene, i, &scene->bodies.items[i]);
    choose_lens(scene, params);
    for (int i = 0; i < count; i++)
        project_body(scene, &scene->bodies.items[i]);
    cull_scene(scene, params.no_culling);
    light_scene(scene);
    scene->exposure = exposure_adapt(scene, params.view->look.exposure);
}

void scene_of_view(Scene *scene, const View *view, const System *system) {
    Camera camera = camera_place(view, camera_moment(&view->place, system));
    scene_build(
        scene,
        (SceneParams){.view = view, .camera = &camera, .width = view->output.width, .height = view->output.height});
}

void scene_free(Scene *scene) {
    free(scene->bodies.items);
    free(scene->order.items);
    free(scene->largest.items);
    *scene = (Scene){0};
}
