/* The light round a Sun: glare, which is made in the eye and lies over things, and the corona, which lies behind. */
#include "render/pass.h"
#include "scene/exposure.h"

/* Lengths are in pixels: the disc's radius, the width of the glow's core, and how far past the disc it reaches. */
typedef struct {
    DVec3 at, color;
    double disc, core, reach;
} Halo;

static void draw(const Pass *pass, int body, unsigned features, Halo halo) {
    const Scene *scene = pass->scene;
    const SceneBody *sun = &scene->bodies.items[body];
    double distance = dvec_length(halo.at), outer = halo.disc + halo.reach,
           size = outer * lens_pixel_size(&scene->lens, distance);
    if (!lens_touches_sphere(&scene->lens, halo.at, size) || (scene->lens.clips && sun->culled == CULLED_FRUSTUM) ||
        (scene->lens.ortho ? !sun->in_front : sun->distance <= sun->globe.radius))
        return;
    const Variant *variant = pass_begin(pass, PROGRAM_GLARE, features, &scene->lens, 1e-3 * distance, BLEND_LIGHT);
    if (!variant)
        return;
    /* A square that faces the eye. The corona turns with the Sun, and glare with the eye. */
    DVec3 z = scene->lens.ortho ? dvec(0, 0, 1) : dvec_unit(dvec_scale(halo.at, -1));
    DVec3 y = dvec_perpendicular(z, features ? sun->to_eye.y : dvec(0, 1, 0));
    DMat3 square = {dvec_scale(dvec_cross(y, z), size), dvec_scale(y, size), z};
    uniform_mat4(variant, U_viewMatrix, dmat4_affine(dmat_identity(), dvec(0, 0, 0)));
    uniform_mat4(variant, U_modelMatrix, dmat4_affine(square, halo.at));
    uniform_vec3(variant, U_glareColor, dvec_scale(halo.color, sqrt(scene->exposure.gain)));
    uniform_vec3(variant, U_glareShape, dvec(halo.disc / outer, halo.core / outer, outer));
    mesh_draw(&pass->renderer->square, 0, 4);
}

/* The air's tint, as the eye takes it: its hue fully, and its dimming only in part. */
static DVec3 tinted(const Scene *scene, int body, DVec3 color) {
    DVec3 veil = exposure_veil(scene, scene->bodies.items[body].eye_position);
    if (body == scene->camera.observer.anchor)
        return color;
    return dvec_times(color, dvec(pow(veil.x, 0.22), pow(veil.y, 0.24), pow(veil.z, 0.26)));
}

/* A Sun that fills degrees of sky has its glow behind what passes in front, which keeps their outlines clean. */
static double nearness(const SceneBody *sun) {
    return smoothstep(1 * DEGREE, 2 * DEGREE, sight_angle(sun->globe.radius, sun->distance));
}

static void draw_glare(const Pass *pass, int body, double seen, double share) {
    const Scene *scene = pass->scene;
    const SceneBody *sun = &scene->bodies.items[body];
    if (!scene_shows(scene, LAYER_GLARE) || seen == 0 || share == 0)
        return;
    /* It grows with the light that reaches the eye. Zoomed in, the eye stops down, until only a sliver is left. */
    double height = scene->lens.height, near = nearness(sun);
    double resolved = smoothstep(0.005, 0.045, sun->pixel_radius / height),
           filtered = resolved * smoothstep(0.002, 0.03, seen);
    double bitten = smoothstep(1, 0.6, seen) * smoothstep(0.002, 0.03, seen); /* so that a small crescent shows */
    double power = pow(seen, 0.2) * clamp((-12 - sun->magnitude) / 14.7, 0, 1), whole = fmax(filtered, near);
    double reach = power * mix(0.42 * height, fmax(0.12 * height, 1.1 * sun->pixel_radius), whole);
    double wide_field = mix(1.15, 0.3, bitten), zoomed = mix(1.8, 0.2 * pow(seen, 4), smoothstep(0.002, 0.03, seen));
    double strength = mix(mix(wide_field, zoomed, resolved), 0.75, near) * smoothstep(0, 1e-4, seen) * share;
    DVec3 at = body == scene->sun.body ? dvec_mix(scene->sun.glare_at, sun->eye_position, whole) : sun->eye_position;
    if (reach >= 1)
        draw(pass, body, 0,
             (Halo){at, dvec_scale(tinted(scene, body, scene->system->bodies[body].color), strength),
                    sun->pixel_radius * mix(seen, 1, whole), reach * mix(0.045, 0.2, fmax(whole, resolved)), reach});
}

static double seen_share(const Scene *scene, int body) {
    return body == scene->sun.body ? scene->sun.seen : !scene->bodies.items[body].centre_hidden;
}

/* The Moon's halo, or that of any small disc that is brighter than a planet can be. */
static void draw_halo(const Pass *pass, int body) {
    const Scene *scene = pass->scene;
    const SceneBody *moon = &scene->bodies.items[body];
    double strength = smoothstep(-6, -13, moon->magnitude) *
                      smoothstep(0.02, 0.005, moon->pixel_radius / scene->lens.height) *
                      smoothstep(0, 4, scene->exposure.star_limit) * scene->exposure.closeness;
    if (strength == 0 || moon->centre_hidden || !scene_shows(scene, LAYER_GLARE) || !scene_shows(scene, LAYER_LIGHTING))
        return;
    double reach = 0.14 * scene->lens.height;
    draw(pass, body, 0,
         (Halo){moon->eye_position, dvec_scale(tinted(scene, body, dvec(0.9, 0.95, 1)), 0.5 * strength),
                moon->pixel_radius, 0.05 * reach, reach});
}

void glare_draw_over(const Pass *pass, int body) {
    if (!pass->scene->system->bodies[body].emits)
        draw_halo(pass, body);
    else
        draw_glare(pass, body, seen_share(pass->scene, body), 1 - nearness(&pass->scene->bodies.items[body]));
}

void glare_draw_behind(const Pass *pass, int body) {
    const Scene *scene = pass->scene;
    const SceneBody *sun = &scene->bodies.items[body];
    draw_glare(pass, body, seen_share(scene, body), nearness(sun));
    if (body != scene->sun.body || scene->exposure.corona == 0 || !scene_shows(scene, LAYER_GLARE))
        return;
    /* In a wide field the eye spreads it well past its true size. */
    double scale = fmax(sun->pixel_radius, 0.015 * scene->lens.height);
    draw(pass, body, FEATURE_CORONA,
         (Halo){sun->eye_position, dvec_scale(tinted(scene, body, dvec(1, 1, 1)), scene->exposure.corona),
                sun->pixel_radius, scale, 4.5 * scale});
}
