/* Rings: a square in the equator's plane, drawn after the globe, which the shader keeps in front where it is. */
#include "render/hull.h"

/* Rings are never drawn thinner than this; they are made fainter instead, so that they do not flicker edge-on. */
#define THINNEST_PIXELS 2.0

GLuint rings_map(Renderer *renderer, const Body *body) {
    return maps_want(&renderer->maps, (MapSource){STYLE_RINGS, body->maps[MAP_RINGS], NULL}, INFINITY)->texture;
}

void rings_draw(const Pass *pass, int body) {
    const Scene *scene = pass->scene;
    const Body *own = &scene->system->bodies[body];
    const SceneBody *placed = &scene->bodies.items[body];
    Hull hull = hull_fit(scene, body);
    unsigned features = (scene_shows(scene, LAYER_LIGHTING) ? FEATURE_LIGHTING : 0) |
                        (scene_shows(scene, LAYER_SHADOWS) ? FEATURE_SHADOW : 0) | (hull.clipped ? FEATURE_CLIPPED : 0);
    GLuint texture = rings_map(pass->renderer, own);
    const Variant *variant =
        pass_begin(pass, PROGRAM_RINGS, features, &scene->lens, placed->globe.radius * 1e-3, BLEND_OVER);
    if (!variant)
        return;
    hull_set_uniforms(scene, body, &hull, variant);
    pass_bind(pass, variant, U_ringMap, 0, texture);
    pass_set_veil(pass, variant, body != scene->camera.observer.anchor);
    uniform_vec4(variant, U_bodyColor, own->color, texture != 0);
    double inner = own->ring_inner / own->radius, outer = own->ring_outer / own->radius;
    uniform_vec2(variant, U_ringRadii, inner, outer);

    DVec3 eye = dvec_scale(hull.to_model.z, hull.distance);
    double least = THINNEST_PIXELS * hull.pixel_angle * square(hull.distance) / (outer - inner);
    double height = copysign(fmax(fabs(eye.y), fmin(least, 0.3 * hull.distance)), eye.y);
    /* Tipping the plane away from the eye raises the eye over it to `height`. */
    double tip = (eye.y - height) / fmax(square(eye.x) + square(eye.z), 1);
    uniform_vec3(variant, U_ringShear, dvec(eye.x * tip, fabs(eye.y / height), eye.z * tip));
    uniform_vec3(variant, U_eyeInBody, eye);
    mesh_draw(&pass->renderer->square, 0, 4);
}
