#include "render/terrain.h"

#include "render/air.h"
#include "render/bodies.h"
#include "render/matrices.h"

#include <stdlib.h>

/* After the six that material.c binds. */
enum { UNIT_PLACES = 6, UNIT_NEARNESS, UNIT_COLORS, UNIT_RELIEF, UNIT_COVER, UNIT_AIR };
enum { PLACES, NEARNESS };

/* By eye: any more sparkle, and any fewer blur. */
#define TEXELS_IN_PIXEL 1.7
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
    terrain->drawn = (SightKey){0};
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
    if (getenv("STATS"))
        fprintf(stderr, "nodes %d triangles %d quads %d\n", terrain->landscape->tree.count,
                triangles->indices.count / 3, terrain->outline.triangles.count / 6); // DEBUG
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

static int viewport_width(const Pass *pass) { return (int)(pass->viewport.right - pass->viewport.left); }
static int viewport_height(const Pass *pass) { return (int)(pass->viewport.bottom - pass->viewport.top); }

static void upload_triangles(TerrainPass *terrain) {
    const Triangles *triangles = &terrain->landscape->triangles;
    if (!terrain->triangles.vao) {
        terrain->triangles = mesh_create((MeshParams){.primitive = GL_TRIANGLES, .floats = {3, 3, ANCESTORS + 1}});
        terrain->rectangles = mesh_create((MeshParams){.primitive = GL_TRIANGLES, .floats = {2, 3}});
    }
    mesh_stream(&terrain->triangles, triangles->vertices.items, triangles->vertices.count);
    mesh_stream_indices(&terrain->triangles, triangles->indices.items, triangles->indices.count);
}

/* They come in order from near to far, so the first to reach a pixel is the one that shows. All are given the same
 * depth, and the test only keeps the later ones out: no depth buffer could tell 2 m from 200 km. */
static void draw_triangles(TerrainPass *terrain, const Pass *pass, bool wireframe) {
    const Landscape *landscape = terrain->landscape;
    buffers_bind(&terrain->sights,
                 (BuffersParams){viewport_width(pass), viewport_height(pass), {GL_RG16, GL_R32F}, GL_NEAREST, true});
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glClearBufferfv(GL_COLOR, NEARNESS, (float[4]){0});
    const Variant *variant = pass_use(pass->resources, PROGRAM_PATCHES, 0);
    if (!variant)
        return;
    Lens lens = pass->shot->lens;
    lens.volume = landscape->outlook.sides;
    lens = lens_between(&lens, landscape->outlook.eye.clearance_m / 100, 2 * landscape->triangles.farthest_m + 1);
    lens = pass_crop(lens, pass->viewport);
    mat4 projection;
    matrices_projection(&lens, projection);
    uniform_matrix(variant, U_projectionMatrix, projection);
    uniform_vec2(variant, U_atlasSlots, terrain->atlas.columns, terrain->atlas.rows);
    uniform_float(variant, U_texelsInPixel, TEXELS_IN_PIXEL);

    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glDepthFunc(GL_LESS);
    glDepthRange(0, 0);
    glPolygonMode(GL_FRONT_AND_BACK, wireframe ? GL_LINE : GL_FILL);
    mesh_draw(&terrain->triangles, 0, landscape->triangles.indices.count);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    glDepthRange(0, 1);
    glDepthFunc(GL_LEQUAL);
    glDisable(GL_CULL_FACE);
    glDisable(GL_DEPTH_TEST);
}

static void trace_outline(TerrainPass *terrain, SightKey key) {
    int width = terrain->sights.width, height = terrain->sights.height;
    ARRAY_RESERVE(terrain->nearness, width * height);
    glReadBuffer(GL_COLOR_ATTACHMENT0 + NEARNESS);
    glReadPixels(0, 0, width, height, GL_RED, GL_FLOAT, terrain->nearness.items);
    outline_trace(&terrain->outline,
                  (OutlineParams){terrain->nearness.items, width, height, key.near_from, !key.wireframe});
    mesh_stream(&terrain->rectangles, terrain->outline.triangles.items, terrain->outline.triangles.count);
}

static float near_from(const Pass *pass, const BodyDraw *draw) {
    const Scene *scene = pass->shot->scene;
    const Body *body = &scene->system->bodies[draw->hull.body];
    double metre = system_metre(scene->system), reach = NEAR_RADII * body->radius;
    if (draw->has_air)
        reach = fmin(reach, NEAR_OPTICAL_DEPTH /
                                (body->air.rayleigh.y / body->air.scale_height + body->air.mie / body->air.mie_height));
    return (float)(metre / reach);
}

static void read_near_ground(TerrainPass *terrain, const Pass *pass) {
    buffers_bind(&terrain->near_ground,
                 (BuffersParams){viewport_width(pass), viewport_height(pass), {GL_RGBA8, GL_RGBA8}, GL_NEAREST, false});
    glViewport(0, 0, viewport_width(pass), terrain->outline.near_rows);
    const Variant *variant = pass_use(pass->resources, PROGRAM_NEAR_GROUND, 0);
    terrain->read_uploads = terrain->atlas.uploads;
    terrain->read_shaders = pass->resources->programs[PROGRAM_NEAR_GROUND].generation;
    if (!variant)
        return;
    pass_bind(pass, variant, U_terrainPlaces, UNIT_PLACES, terrain->sights.textures[PLACES]);
    pass_bind(pass, variant, U_terrainColors, UNIT_COLORS, terrain->atlas.textures[TEXTURE_COLOR]);
    pass_bind(pass, variant, U_terrainRelief, UNIT_RELIEF, terrain->atlas.textures[TEXTURE_RELIEF]);
    GLboolean channels[4];
    glGetBooleanv(GL_COLOR_WRITEMASK, channels);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    mesh_draw(&pass->resources->square, 0, pass->resources->square.count);
    glColorMask(channels[0], channels[1], channels[2], channels[3]);
}

/* The table has an entry at each corner of the outline's cells. */
static void set_rays(const Pass *pass, const Hull *hull, const Variant *variant) {
    Frustum f = pass_crop(lens_between(&pass->shot->lens, 1, 1), pass->viewport).volume;
    double width = viewport_width(pass), height = viewport_height(pass),
           metre = system_metre(pass->shot->scene->system);
    DMat3 to_eye = {{(f.right - f.left) / width, 0, 0}, {0, (f.top - f.bottom) / height, 0}, {f.left, f.bottom, -1}};
    DMat3 to_sphere = dmat_mul(dmat_inverse(hull->to_eye), dmat_scaling(dvec(metre, metre, metre)));
    uniform_mat3(variant, U_pixelToRay, dmat_mul(to_sphere, to_eye));
    uniform_vec2(variant, U_terrainPixels, width, height);
    uniform_vec2(variant, U_airTableSize, ceil(width / OUTLINE_CELL_WIDTH) + 1, ceil(height / OUTLINE_CELL_HEIGHT) + 1);
}

static void draw_air_table(TerrainPass *terrain, const Pass *pass, const BodyDraw *draw) {
    const int parts = 3;
    int columns = (viewport_width(pass) - 1) / OUTLINE_CELL_WIDTH + 2,
        rows = (viewport_height(pass) - 1) / OUTLINE_CELL_HEIGHT + 2;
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

static bool same_sights(SightKey a, SightKey b) {
    return a.edition == b.edition && a.shaders == b.shaders && a.atlas_rows == b.atlas_rows &&
           a.wireframe == b.wireframe && a.near_from == b.near_from && a.viewport.left == b.viewport.left &&
           a.viewport.top == b.viewport.top && a.viewport.right == b.viewport.right &&
           a.viewport.bottom == b.viewport.bottom;
}

void terrain_look(TerrainPass *terrain, const Pass *pass, const DrawList *list) {
    const BodyDraw *draw = find_draw(list);
    if (!draw)
        return;
    glDisable(GL_BLEND);
    SightKey key = {terrain->landscape->edition, pass->resources->programs[PROGRAM_PATCHES].generation,
                    terrain->atlas.rows,         pass->viewport,
                    near_from(pass, draw),       list->wireframe};
    if (key.edition != terrain->drawn.edition)
        upload_triangles(terrain);
    bool has_changed = !same_sights(key, terrain->drawn);
    if (has_changed) {
        draw_triangles(terrain, pass, list->wireframe);
        trace_outline(terrain, key);
    }
    if (terrain->outline.near_count > 0 &&
        (has_changed || terrain->read_uploads != terrain->atlas.uploads ||
         terrain->read_shaders != pass->resources->programs[PROGRAM_NEAR_GROUND].generation))
        read_near_ground(terrain, pass);
    terrain->drawn = key;
    if (draw->has_air && terrain->outline.triangles.count > 0)
        draw_air_table(terrain, pass, draw);
    glEnable(GL_BLEND);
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
    const Outline *outline = &terrain->outline;
    const GLuint *textures = is_near ? terrain->near_ground.textures : terrain->atlas.textures;
    int first = is_near ? 0 : outline->near_count, end = is_near ? outline->near_count : outline->triangles.count;
    unsigned features = choose_features(terrain, pass, draw) | feature_if(F_isNearGround, is_near);
    const Variant *variant = end > first ? bodies_begin(pass, draw, features) : NULL;
    if (!variant)
        return;
    set_rays(pass, &draw->hull, variant);
    pass_set_depth(pass, variant, dvec(0, 0, 0), draw->hull.to_eye);
    uniform_float(variant, U_bodyOpacity, draw->terrain_share);
    pass_bind(pass, variant, U_terrainPlaces, UNIT_PLACES, terrain->sights.textures[PLACES]);
    pass_bind(pass, variant, U_terrainNearness, UNIT_NEARNESS, terrain->sights.textures[NEARNESS]);
    pass_bind(pass, variant, U_terrainColors, UNIT_COLORS, textures[TEXTURE_COLOR]);
    pass_bind(pass, variant, U_terrainRelief, UNIT_RELIEF, textures[TEXTURE_RELIEF]);
    pass_bind(pass, variant, U_terrainCover, UNIT_COVER, terrain->atlas.textures[TEXTURE_COVER]);
    pass_bind(pass, variant, U_airTable, UNIT_AIR, terrain->air_table.textures[0]);
    mesh_draw(&terrain->rectangles, first, end - first);
}

void terrain_draw(const TerrainPass *terrain, const Pass *pass, const BodyDraw *draw) {
    if (draw->terrain_share < 1) /* over the smooth globe, whatever their depths */
        glDepthFunc(GL_ALWAYS);
    draw_rectangles(terrain, pass, draw, true);
    draw_rectangles(terrain, pass, draw, false);
    glDepthFunc(GL_LEQUAL);
}

void terrain_free(TerrainPass *terrain) {
    terrain_forget(terrain);
    mesh_free(&terrain->triangles);
    mesh_free(&terrain->rectangles);
    buffers_free(&terrain->sights);
    buffers_free(&terrain->near_ground);
    buffers_free(&terrain->air_table);
    outline_free(&terrain->outline);
    free(terrain->nearness.items);
}
