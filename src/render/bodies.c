/* Globes and their air. */
#include "render/hull.h"
#include "render/relief.h"

enum { GROUND_SCALES = 12 };

/* The largest tile of made-up ground, as tiles to a radius. Each further scale is eight times finer. */
static const double GROUND_TILES[GROUND_KINDS] = {96, 12, 24};
/* How steep and how mottled it is. */
static const double GROUND_SLOPE[GROUND_KINDS] = {0.45, 1, 0.3}, GROUND_MOTTLE[GROUND_KINDS] = {0.75, 0.45, 0.16};

/* The maps that a body uses in this picture, and the features that follow. */
typedef struct {
    unsigned features;
    GLuint textures[MAP_KINDS], ground;
    double widths[MAP_KINDS];
    double aloft; /* 1 above the clouds, 0 on the ground */
} Look;

static bool want(Renderer *renderer, const Body *body, MapKind kind, double texels, Look *look) {
    static const MapStyle styles[MAP_KINDS] = {STYLE_COLOR, STYLE_GREY, STYLE_GREY, STYLE_GREY, STYLE_RINGS};
    if (!body->maps[kind])
        return false;
    const Map *map = maps_want(&renderer->maps, body->maps[kind], styles[kind], texels);
    look->textures[kind] = map->texture;
    look->widths[kind] = map->width;
    return map->full_width > 0 || map->texture;
}

static Look choose_look(Renderer *renderer, const Scene *scene, int index, const Hull *hull) {
    const Body *body = &scene->system->bodies[index];
    const SceneBody *placed = &scene->bodies.items[index];
    Look look = {.aloft = smoothstep(0.001, 0.012, hull->distance - 1)};
    double texels = TAU / hull->footprint;
    bool mapped = want(renderer, body, MAP_DAY, texels, &look), lit = scene_shows(scene, LAYER_LIGHTING);
    const struct {
        unsigned feature;
        bool on;
    } switches[] = {
        {FEATURE_LIGHTING, lit},
        {FEATURE_EMITS, lit && body->emits},
        {FEATURE_LAG, mapped && body->polar_spin_days != 0 && body->spin_days != 0},
        {FEATURE_CLIPPED, hull->clipped},
        {FEATURE_GRID, scene_shows(scene, LAYER_GRID)},
        {FEATURE_ANISOTROPIC, renderer->maps.anisotropic},
        {FEATURE_CLOUDS, scene_shows(scene, LAYER_CLOUDS) && look.aloft > 0 && want(renderer, body, MAP_CLOUDS, texels, &look)},
    };
    for (int i = 0; i < COUNT(switches); i++)
        look.features |= switches[i].on ? switches[i].feature : 0;
    if (!lit || body->emits)
        return look;

    bool shadows = scene_shows(scene, LAYER_SHADOWS);
    look.features |= scene_has_air(scene, index) ? FEATURE_AIR : 0;
    look.features |= (placed->caster_count > 0 ? FEATURE_SHADOW : 0) | (placed->caster_count > 1 ? FEATURE_MORE_SHADOWS : 0);
    if (shadows && (look.features & FEATURE_CLOUDS))
        look.features |= FEATURE_CLOUD_SHADOWS;
    if (scene_shows(scene, LAYER_LIGHTS) && look.aloft > 0 && want(renderer, body, MAP_NIGHT, texels, &look))
        look.features |= FEATURE_LIGHTS;
    if (want(renderer, body, MAP_WATER, texels, &look))
        look.features |= FEATURE_WATER;
    if (shadows && scene_has_rings(scene, index)) {
        want(renderer, body, MAP_RINGS, INFINITY, &look);
        look.features |= FEATURE_RING_SHADOW;
    }
    /* A plain colour is an exercise's sphere, and stays plain until one is nearly standing on it. */
    if (hull->footprint * GROUND_TILES[body->ground] * RELIEF_SIZE < 8 && (mapped || hull->distance < 1.05)) {
        look.ground = maps_want(&renderer->maps, "", body->ground == GROUND_CRATERS ? STYLE_CRATERS : STYLE_SOIL, INFINITY)->texture;
        look.features |= FEATURE_GROUND;
    }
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
        want(renderer, &scene->system->bodies[body], MAP_RINGS, INFINITY, &(Look){0});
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
    double shine = fmin(1.6 * sqrt(placed->shine), 0.03) * smoothstep(PI - 1 * DEGREE, PI - 8 * DEGREE, acos(2 * placed->illuminated - 1));
    double floor = scene->system->ambient * (scene->system->dated ? smoothstep(0, 0.003, placed->illuminated) : 1);
    uniform_float(variant, U_nightLight, mix(floor, fmax(floor, 0.07), night));
    uniform_vec3(variant, U_shineDirection, dmat_unapply(placed->seen.rotation, placed->shine_direction));
    uniform_float(variant, U_shineLight, mix(shine, fmin(150 * sqrt(placed->shine), 0.22), night));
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
    uniform_vec3(variant, U_groundStyle, dvec(ready * GROUND_SLOPE[body->ground], ready * GROUND_MOTTLE[body->ground], GROUND_TILES[body->ground] * RELIEF_SIZE));
}

static void set_maps(const Pass *pass, const Body *body, const Look *look, const Variant *variant) {
    static const Uniform samplers[MAP_KINDS] = {U_dayMap, U_nightMap, U_cloudMap, U_waterMap, U_ringMap};
    double detail[MAP_KINDS];
    for (int kind = 0; kind < MAP_KINDS; kind++) {
        /* While a map of lights, clouds or water is on its way there are none. */
        bool black = !look->textures[kind] && kind != MAP_DAY && kind != MAP_RINGS;
        pass_bind(pass, variant, samplers[kind], kind, black ? pass->renderer->black : look->textures[kind]);
        detail[kind] = log2(fmax(look->widths[kind], 1) / TAU);
    }
    pass_bind(pass, variant, U_groundMap, MAP_KINDS, look->ground);
    uniform_vec4(variant, U_mapDetail, dvec(detail[MAP_DAY], detail[MAP_NIGHT], detail[MAP_CLOUDS]), detail[MAP_WATER]);
    uniform_vec4(variant, U_bodyColor, body->color, look->textures[MAP_DAY] != 0);
}

static void draw_globe(const Pass *pass, int index, const Hull *hull) {
    const Scene *scene = pass->scene;
    const Body *body = &scene->system->bodies[index];
    Look look = choose_look(pass->renderer, scene, index, hull);
    const Variant *variant = pass_begin(pass, PROGRAM_BODY, look.features, &scene->lens, hull->near, BLEND_OVER);
    if (!variant)
        return;
    bool home = index == scene->camera.observer.anchor;
    hull_set_uniforms(scene, index, hull, variant);
    set_maps(pass, body, &look, variant);
    set_night(scene, index, variant);
    pass_set_veil(pass, variant, !home);
    uniform_float(variant, U_daylightGain, home ? scene->exposure.ground : FAR_GROUND_GAIN);
    uniform_float(variant, U_dust, body->dust);
    uniform_float(variant, U_aloft, look.aloft);
    uniform_float(variant, U_mapContrast, body->map_contrast);
    uniform_vec2(variant, U_ringRadii, body->ring_inner / body->radius, body->ring_outer / body->radius);
    /* A small Sun burns out to white; a large one is stopped down until its face shows. */
    double resolved = smoothstep(0.004, 0.045, scene->bodies.items[index].pixel_radius / scene->lens.height);
    uniform_float(variant, U_glow, mix_log(24, 2.2, resolved));
    if (look.features & FEATURE_LAG) {
        const double bands = 12; /* as in shaders/lib/sun.glsl */
        uniform_float(variant, U_polarLag, fraction(scene->camera.observer.moment.days * (1 / body->spin_days - 1 / body->polar_spin_days) / bands));
    }
    if (look.features & FEATURE_AIR)
        set_air(scene, index, variant);
    if (look.features & FEATURE_GROUND)
        set_ground(body, hull, look.ground != 0, variant);
    glEnable(GL_CULL_FACE);
    hull_draw(pass, index, hull, variant);
    glDisable(GL_CULL_FACE);
}

static void draw_air(const Pass *pass, int index, const Hull *hull) {
    const Scene *scene = pass->scene;
    unsigned features = (scene->bodies.items[index].caster_count > 0 ? FEATURE_SHADOW : 0) | (hull->clipped ? FEATURE_CLIPPED : 0);
    const Variant *variant = pass_begin(pass, PROGRAM_AIR, features, &scene->lens, hull->near, BLEND_LIGHT);
    if (!variant)
        return;
    hull_set_uniforms(scene, index, hull, variant);
    set_air(scene, index, variant);
    hull_draw(pass, index, hull, variant);
}

void bodies_draw(const Pass *pass, int body) {
    Hull hull = hull_fit(pass->scene, body);
    if (scene_has_air(pass->scene, body))
        draw_air(pass, body, &hull);
    if (globe_in_picture(pass->scene, body))
        draw_globe(pass, body, &hull);
}
