#include "render/terrain.h"

#include "gl/target.h"
#include "render/air.h"
#include "render/bodies.h"

/* Ground is near if it is within this many radii, and the air before it has less than that optical depth. */
#define NEAR_RADII 2e-4
#define NEAR_OPTICAL_DEPTH 0.004

/* Its draw, if it has one whose ground has a shape. */
static BodyDraw *find_draw(const DrawList *list) {
    for (int i = 0; i < list->draws.count; i++)
        if (list->draws.items[i].terrain_share > 0)
            return &list->draws.items[i];
    return NULL;
}

void terrain_forget(TerrainPass *terrain) {
    landscape_free(terrain->landscape);
    terrain->landscape = NULL;
    terrain->sights.drawn = (SightKey){0};
    atlas_free(&terrain->atlas);
}

void terrain_aim(TerrainPass *terrain, const DrawList *list, const Resources *resources) {
    const Tuning *tuning = resources->tuning;
    const BodyDraw *draw = find_draw(list);
    if (!draw)
        return;
    const Body *body = &list->shot->scene->system->bodies[draw->hull.body];
    if (terrain->landscape && !land_matches(terrain->landscape->land, body))
        terrain_forget(terrain);
    if (!terrain->landscape)
        terrain->landscape = landscape_create(body, !resources->maps.exact);
    Outlook outlook = outlook_of(list->shot, (Fineness){tuning->texel_pixels, tuning->error_pixels});
    bool has_cover = draw->material.features & (feature(F_hasClouds) | feature(F_hasCityLights));
    landscape_aim(terrain->landscape, &outlook, outlook_light(list->shot, has_cover));
}

bool terrain_arrange(TerrainPass *terrain, DrawList *list, bool wait) {
    BodyDraw *draw = find_draw(list);
    if (!draw)
        return false;
    bool is_coming = landscape_collect(terrain->landscape, wait, atlas_uploader(&terrain->atlas));
    const Triangles *triangles = &terrain->landscape->triangles;
    const Scene *scene = list->shot->scene;
    const Viewpoint *eye = &scene->camera.viewpoint;
    double metre = system_metre(scene->system), radius_m = scene->camera.terrain->radius_m;
    draw->terrain_span =
        (Span){lens_least_depth(&list->shot->lens, eye->clearance_m * metre / 4), triangles->farthest_m * metre};
    /* Where the ground is lower than the globe that carries the air, the sky goes on down behind it. */
    double lowest_dip = acos(fmin((radius_m + triangles->lowest_m) / (radius_m + eye->elevation_m), 1));
    draw->sky_underlap = fmax(lowest_dip - atan(draw->hull.tangent), 0);
    if (triangles->indices.count == 0 && is_coming)
        draw->terrain_share = 0; /* the smooth globe stands in */
    return is_coming;
}

/* The table has an entry at each corner of the outline's cells. */
static void set_rays(const Pass *pass, const Hull *hull, const Variant *variant) {
    Frustum f = pass_crop(lens_between(&pass->shot->lens, 1, 1), pass->viewport).volume;
    double width = pass_width(pass), height = pass_height(pass), metre = system_metre(pass->shot->scene->system);
    DMat3 to_eye = {{(f.right - f.left) / width, 0, 0}, {0, (f.top - f.bottom) / height, 0}, {f.left, f.bottom, -1}};
    DMat3 to_sphere = dmat_mul(dmat_inverse(hull->to_eye), dmat_scaling(dvec(metre, metre, metre)));
    uniform_mat3(variant, U_pixelToRay, dmat_mul(to_sphere, to_eye));
    uniform_vec2(variant, U_terrainPixels, width, height);
    uniform_vec2(variant, U_airTableSize, ceil(width / OUTLINE_CELL_WIDTH) + 1, ceil(height / OUTLINE_CELL_HEIGHT) + 1);
}

static void draw_air_table(TerrainPass *terrain, const Pass *pass, const BodyDraw *draw) {
    const int parts = 3;
    int columns = (pass_width(pass) - 1) / OUTLINE_CELL_WIDTH + 2,
        rows = (pass_height(pass) - 1) / OUTLINE_CELL_HEIGHT + 2;
    buffers_bind(&terrain->air_table, (BuffersParams){columns, parts * rows, {GL_RGBA32F}, GL_LINEAR, false});
    unsigned features = draw->material.features & feature(F_hasSecondLight);
    const Variant *variant =
        pass_begin(pass, (DrawParams){.program = PROGRAM_TERRAIN_AIR, .features = features, .lens = pass->shot->lens});
    if (!variant)
        return;
    material_set_body(pass, &draw->hull, variant);
    material_set_surface(pass, &draw->hull, &draw->material, variant);
    air_set_uniforms(pass, draw->hull.body, variant);
    set_rays(pass, &draw->hull, variant);
    mesh_draw(&pass->resources->square, 0, pass->resources->square.count);
}

static float near_from(const Pass *pass, const BodyDraw *draw) {
    const Scene *scene = pass->shot->scene;
    const Body *body = &scene->system->bodies[draw->hull.body];
    double reach = NEAR_RADII * body->radius;
    if (draw->has_air)
        reach = fmin(reach, NEAR_OPTICAL_DEPTH /
                                (body->air.rayleigh.y / body->air.scale_height + body->air.mie / body->air.mie_height));
    /* Near ground shares the eye's east and north, which it cannot do beside a pole. */
    DVec3 up = scene->camera.viewpoint.up;
    reach = fmin(reach, 0.1 * hypot(up.x, up.z) * body->radius);
    /* The cover is not read for near ground, which cannot be far below an eye that is under the clouds. */
    return draw->material.cloud_visibility > 0 ? INFINITY : (float)(system_metre(scene->system) / fmax(reach, 1e-30));
}

void terrain_look(TerrainPass *terrain, const Pass *pass, const DrawList *list) {
    const BodyDraw *draw = find_draw(list);
    if (!draw || terrain->landscape->triangles.indices.count == 0)
        return;
    SavedTarget saved = target_save();
    if (draw->has_air)
        draw_air_table(terrain, pass, draw);
    sights_update(&terrain->sights, pass,
                  (SightParams){terrain->landscape, &terrain->atlas, near_from(pass, draw), list->wireframe});
    target_restore(saved);
}

static unsigned choose_features(const TerrainPass *terrain, const Pass *pass, const BodyDraw *draw) {
    const Exposure *exposure = &pass->shot->exposure;
    unsigned features = draw->material.features;
    if (!terrain->landscape->triangles.has_water)
        features &= ~feature(F_hasWater);
    return features | feature(F_isTerrain) | feature(F_hasRelief) |
           feature_if(F_hasGround, features & feature(F_hasLighting)) | feature_if(F_writesDepth, pass->depth.tested) |
           feature_if(F_isAllDay, draw->has_air && exposure->night == 0 && draw->material.cloud_visibility == 0);
}

static void draw_rectangles(const TerrainPass *terrain, const Pass *pass, const BodyDraw *draw, bool is_near) {
    const Outline *outline = &terrain->sights.outline;
    const GLuint *textures = is_near ? terrain->sights.near_ground.textures : terrain->atlas.textures;
    int first = is_near ? 0 : outline->near_count, end = is_near ? outline->near_count : outline->triangles.count;
    unsigned features = choose_features(terrain, pass, draw) | feature_if(F_isNearGround, is_near);
    const Variant *variant = end > first ? bodies_begin(pass, draw, features) : NULL;
    if (!variant)
        return;
    set_rays(pass, &draw->hull, variant);
    pass_set_depth(pass, variant, dvec(0, 0, 0), draw->hull.to_eye);
    uniform_float(variant, U_bodyOpacity, draw->terrain_share);
    pass_bind(pass, variant, U_terrainSights, UNIT_SIGHTS, terrain->sights.seen.textures[0]);
    pass_bind(pass, variant, U_terrainColors, UNIT_COLORS, textures[TEXTURE_COLOR]);
    pass_bind(pass, variant, U_terrainRelief, UNIT_SLOPES, textures[TEXTURE_RELIEF]);
    pass_bind(pass, variant, U_terrainCover, UNIT_COVER, terrain->atlas.textures[TEXTURE_COVER]);
    pass_bind(pass, variant, U_airTable, UNIT_AIR, terrain->air_table.textures[0]);
    atlas_set_step(&terrain->atlas, variant);
    mesh_draw(&terrain->sights.rectangles, first, end - first);
}

void terrain_draw(TerrainPass *terrain, const Pass *pass, const BodyDraw *draw) {
    if (terrain->landscape->triangles.indices.count == 0)
        return;
    if (draw->terrain_share < 1) /* over the smooth globe, whatever their depths */
        glDepthFunc(GL_ALWAYS);
    draw_rectangles(terrain, pass, draw, true);
    draw_rectangles(terrain, pass, draw, false);
    glDepthFunc(GL_LEQUAL);
}

void terrain_free(TerrainPass *terrain) {
    terrain_forget(terrain);
    sights_free(&terrain->sights);
    buffers_free(&terrain->air_table);
}
