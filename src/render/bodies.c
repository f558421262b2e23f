/* Globes and their air. */
#include "render/hull.h"
#include "render/relief.h"
#include "scene/exposure.h"

enum { GROUND_SCALES = 12 };

/* The largest tile of made-up ground, as tiles to a radius. Each further scale is eight times finer. */
static const double GROUND_TILES[GROUND_KINDS] = {96, 12, 24};
/* How steep and how mottled it is. */
static const double GROUND_SLOPE[GROUND_KINDS] = {0.45, 1, 0.3}, GROUND_MOTTLE[GROUND_KINDS] = {0.75, 0.45, 0.16};

/* The maps that a body uses in this picture, and the features that follow. */
typedef struct {
    unsigned features;
    Map day, cover; /* copies; their textures are 0 while there is none */
    GLuint rings, ground;
    double aloft; /* 1 above the clouds, 0 on the ground */
} Material;

static Material choose_look(Renderer *renderer, const Scene *scene, int index, const Hull *hull) {
    const Body *body = &scene->system->bodies[index];
    const SceneBody *placed = &scene->bodies.items[index];
    bool lighting = scene_shows(scene, LAYER_LIGHTING), lit = lighting && !body->emits;
    bool shadows = lit && scene_shows(scene, LAYER_SHADOWS);
    Material look = {.aloft = smoothstep(0.001, 0.012, hull->distance - 1)};
    double texels = TAU / hull->footprint;
    look.day =
        *maps_want(&renderer->maps, (MapSource){STYLE_GLOBE, body->maps[MAP_DAY], body->maps[MAP_WATER]}, texels);
    bool clouds = scene_shows(scene, LAYER_CLOUDS), lights = lit && scene_shows(scene, LAYER_LIGHTS);
    if ((clouds || lights) && look.aloft > 0)
        look.cover = *maps_want(&renderer->maps,
                                (MapSource){STYLE_CLOUDS, body->maps[MAP_CLOUDS], body->maps[MAP_NIGHT]}, texels);
    if (scene_has_rings(scene, index))
        look.rings = rings_map(renderer, body);
    /* A plain colour is an exercise's sphere, and stays plain until one is nearly standing on it. */
    bool ground = lit && hull->footprint * GROUND_TILES[body->ground] * RELIEF_SIZE < 8 &&
                  (look.day.usable[0] || hull->distance < 1.05);
    if (ground)
        look.ground =
            maps_want(&renderer->maps,
                      (MapSource){.style = body->ground == GROUND_CRATERS ? STYLE_CRATERS : STYLE_SOIL}, INFINITY)
                ->texture;

    const struct {
        unsigned feature;
        bool on;
    } switches[] = {
        {FEATURE_LIGHTING, lighting},
        {FEATURE_EMITS, lighting && body->emits},
        {FEATURE_AIR, scene_has_air(scene, index)},
        {FEATURE_SHADOW, shadows && placed->caster_count > 0},
        {FEATURE_MORE_SHADOWS, shadows && placed->caster_count > 1},
        {FEATURE_CLOUDS, clouds && look.cover.usable[0]},
        {FEATURE_CLOUD_SHADOWS, clouds && look.cover.usable[0] && shadows},
        {FEATURE_LIGHTS, lights && look.cover.usable[1]},
        {FEATURE_WATER, lit && look.day.usable[1]},
        {FEATURE_RING_SHADOW, shadows && scene_has_rings(scene, index)},
        {FEATURE_GROUND, ground},
        {FEATURE_FLATTENED, body->flattening > 0},
        {FEATURE_DUSTY, lit && body->dust > 0},
        {FEATURE_CLIPPED, hull->clipped},
        {FEATURE_GRID, scene_shows(scene, LAYER_GRID)},
        {FEATURE_LAG, look.day.usable[0] && body->polar_spin_days != 0 && body->spin_days != 0},
        {FEATURE_ANISOTROPIC, renderer->maps.anisotropic},
    };
    for (int i = 0; i < COUNT(switches); i++)
        look.features |= switches[i].on ? switches[i].feature : 0;
    return look;
}

static bool globe_in_picture(const Scene *scene, int index) {
    const SceneBody *placed = &scene->bodies.items[index];
    return placed->extent == placed->globe.radius || lens_touches(&scene->lens, placed->eye_position, placed->to_eye);
}

void bodies_prepare(Renderer *renderer, const Scene *scene, int body) {
    Hull hull = hull_fit(scene, body);
    if (globe_in_picture(scene, body))
        choose_look(renderer, scene, body, &hull);
    if (scene_has_rings(scene, body))
        rings_map(renderer, &scene->system->bodies[body]);
}

static void set_air(const Scene *scene, int index, const Variant *variant) {
    const Body *body = &scene->system->bodies[index];
    const Air *air = &body->air;
    bool home = index == scene->camera.observer.anchor;
    double tall = air->scale_height / body->radius;
    uniform_vec3(variant, U_airHeights, dvec(tall, air->mie_height / body->radius, tall * OZONE_HEIGHT));
    uniform_vec3(variant, U_airRayleigh, air->rayleigh);
    uniform_float(variant, U_airMie, air->mie);
    uniform_vec3(variant, U_airMieColor, air->mie_color);
    uniform_vec3(variant, U_airMieForward, air->mie_forward);
    uniform_vec3(variant, U_airOzone, air->ozone);
    uniform_float(variant, U_airGain, home ? scene->exposure.air : FAR_AIR_GAIN);
    uniform_float(variant, U_airNightGlow, home ? scene->exposure.night_sky : 0);
}

static void set_night(const Scene *scene, int index, const Variant *variant) {
    const SceneBody *placed = &scene->bodies.items[index];
    double night = index == scene->camera.observer.anchor ? scene->exposure.night : 0;
    /* Beside the Sun's disc, as in an eclipse, earthshine is lost to the eye. */
    double shine = fmin(1.6 * sqrt(placed->shine), 0.03) *
                   smoothstep(PI - 1 * DEGREE, PI - 8 * DEGREE, acos(2 * placed->illuminated - 1));
    double floor = scene->system->ambient * (scene->system->dated ? smoothstep(0, 0.003, placed->illuminated) : 1);
    uniform_float(variant, U_nightLight, mix(floor, fmax(floor, scene_has_air(scene, index) ? 0.08 : 0.02), night));
    uniform_vec3(variant, U_shineDirection, dmat_unapply(placed->seen.rotation, placed->shine_direction));
    uniform_float(variant, U_shineLight, mix(shine, fmin(150 * sqrt(placed->shine), 0.2), night));
}

/* Where the eye is within the tile of each scale. Taking that in double is what fixes a pebble to the planet. */
static void set_ground(const Body *body, const Hull *hull, bool ready, const Variant *variant) {
    DVec4 origins[GROUND_SCALES];
    for (int i = 0; i < GROUND_SCALES; i++) {
        double tiles = GROUND_TILES[body->ground] * pow(8, i - 2);
        DVec3 eye = dvec_scale(hull->to_model.z, (hull->distance > 2 ? 0 : hull->distance) * tiles);
        origins[i] = (DVec4){fraction(eye.x), fraction(eye.y), fraction(eye.z), tiles};
    }
    uniform_vec4s(variant, U_groundOrigins, origins, GROUND_SCALES);
    uniform_vec3(variant, U_groundStyle,
                 dvec(ready * GROUND_SLOPE[body->ground], ready * GROUND_MOTTLE[body->ground],
                      GROUND_TILES[body->ground] * RELIEF_SIZE));
}

static void set_maps(const Pass *pass, const Body *body, const Material *look, const Variant *variant) {
    pass_bind(pass, variant, U_dayMap, 0, look->day.texture);
    pass_bind(pass, variant, U_cloudMap, 1, look->cover.texture);
    pass_bind(pass, variant, U_ringMap, 2, look->rings);
    pass_bind(pass, variant, U_groundMap, 3, look->ground);
    uniform_vec2(variant, U_mapDetail, log2(fmax(look->day.width, 1) / TAU), log2(fmax(look->cover.width, 1) / TAU));
    uniform_vec4(variant, U_bodyColor, body->color, look->day.texture && look->day.usable[0]);
}

/* A disc of a few pixels is still nearly a point of light, and dazzles like one. A crescent is given more too. */
static double far_gain(const SceneBody *placed, const Body *body) {
    if (body->emits)
        return FAR_GROUND_GAIN;
    return FAR_GROUND_GAIN * mix(3.5, 1, smoothstep(3, 10, placed->pixel_radius)) *
           (1 + body->dust * (1 - placed->illuminated));
}

static void draw_globe(const Pass *pass, int index, const Hull *hull) {
    const Scene *scene = pass->scene;
    const Body *body = &scene->system->bodies[index];
    Material look = choose_look(pass->renderer, scene, index, hull);
    const Variant *variant = pass_begin(pass, PROGRAM_BODY, look.features, &scene->lens, hull->near, BLEND_OVER);
    if (!variant)
        return;
    bool home = index == scene->camera.observer.anchor;
    hull_set_uniforms(scene, index, hull, variant);
    set_maps(pass, body, &look, variant);
    set_night(scene, index, variant);
    pass_set_veil(pass, variant, !home);
    uniform_float(variant, U_daylightGain, home ? scene->exposure.ground : far_gain(&scene->bodies.items[index], body));
    uniform_float(variant, U_dust, body->dust);
    uniform_float(variant, U_aloft, look.aloft);
    uniform_float(variant, U_mapContrast, body->map_contrast);
    uniform_vec2(variant, U_ringRadii, body->ring_inner / body->radius, body->ring_outer / body->radius);
    /* A small Sun burns out to white; a large one is stopped down until its face shows. */
    double resolved = smoothstep(0.004, 0.045, scene->bodies.items[index].pixel_radius / scene->lens.height);
    double dimmed = body->emits && !home ? exposure_veil(scene, scene->bodies.items[index].eye_position).x : 1;
    uniform_float(variant, U_glow,
                  mix_log(24, mix(1.15, 2.2, body->map_contrast), resolved) / pow(fmax(dimmed, 1e-3), 0.4));
    if (look.features & FEATURE_LAG) {
        const double bands = 12; /* as in shaders/lib/sun.glsl */
        uniform_float(
            variant, U_polarLag,
            fraction(scene->camera.observer.moment.days * (1 / body->spin_days - 1 / body->polar_spin_days) / bands));
    }
    if (look.features & FEATURE_AIR)
        set_air(scene, index, variant);
    if (look.features & FEATURE_GROUND)
        set_ground(body, hull, look.ground != 0, variant);
    glEnable(GL_CULL_FACE);
    hull_draw(pass, index, hull, false, variant);
    glDisable(GL_CULL_FACE);
}

static void draw_air(const Pass *pass, int index, const Hull *hull) {
    const Scene *scene = pass->scene;
    unsigned features =
        (scene->bodies.items[index].caster_count > 0 ? FEATURE_SHADOW : 0) | (hull->clipped ? FEATURE_CLIPPED : 0);
    if (hull->air_pixels < THIN_AIR_PIXELS || (index == scene->camera.observer.anchor && scene->exposure.dark_sky))
        features |= FEATURE_PLAIN_SKY;
    const Variant *variant = pass_begin(pass, PROGRAM_AIR, features, &scene->lens, hull->near, BLEND_LIGHT);
    if (!variant)
        return;
    hull_set_uniforms(scene, index, hull, variant);
    set_air(scene, index, variant);
    hull_draw(pass, index, hull, true, variant);
}

void bodies_draw(const Pass *pass, int body) {
    Hull hull = hull_fit(pass->scene, body);
    if (scene_has_air(pass->scene, body))
        draw_air(pass, body, &hull);
    if (globe_in_picture(pass->scene, body))
        draw_globe(pass, body, &hull);
}
