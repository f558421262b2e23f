#include "render/comets.h"

#include "gl/target.h"
#include "gl/texture.h"

enum { CAP_RINGS = 24, CAP_VERTICES = COMET_BEARINGS * (CAP_RINGS + 1) };

void comets_prepare(Comets *comets, const Shot *shot, const OrbiterPoints *orbiters) {
    comets->count = 0;
    for (int i = 0; i < orbiters->comets.count && comets->count < MOST_COMET_GLOWS; i++) {
        const CometInSight *comet = &orbiters->comets.items[i];
        if (comet_glow_find(&comets->glows[comets->count], shot, comet->row, &comet->seen))
            comets->is_drawn[comets->count++] = false;
    }
}

static void bind_map(CometMap *map, CometMapSize size) {
    glViewport(0, 0, size.columns, size.rows);
    if (map->framebuffer) {
        glBindFramebuffer(GL_FRAMEBUFFER, map->framebuffer);
        return;
    }
    const Image level = {size.columns, size.rows, 4, NULL};
    map->texture = texture_create((TextureParams){&level, 1, GL_LINEAR, GL_REPEAT, GL_CLAMP_TO_EDGE, false});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RG32F, size.columns, size.rows, 0, GL_RG, GL_FLOAT, NULL);
    glBindTexture(GL_TEXTURE_2D, 0); /* nothing may read it while it is drawn into */
    glGenFramebuffers(1, &map->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, map->framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, map->texture, 0);
}

static void set_map_uniforms(const Variant *variant, const CometGlow *glow) {
    uniform_float(variant, U_cometDistance, glow->distance);
    uniform_vec2(variant, U_cometMapScale, glow->map_unit, glow->map_height);
}

/* This and the next two return false if a program is not ready. */
static bool enlarge(const Pass *pass, GLuint coarser) {
    const Variant *variant = pass_use(pass->resources, PROGRAM_COMET_ENLARGE, 0);
    if (!variant)
        return false;
    pass_bind(pass, variant, U_cometMap, 0, coarser);
    mesh_draw(&pass->resources->square, 0, pass->resources->square.count);
    pass_bind(pass, variant, U_cometMap, 0, 0);
    return true;
}

static bool add_splats(Comets *comets, const Pass *pass, const CometGlow *glow, int level) {
    const Variant *variant = pass_use(pass->resources, PROGRAM_COMET_MAP, 0);
    if (!variant)
        return false;
    set_map_uniforms(variant, glow);
    if (!comets->splats.vao)
        comets->splats = mesh_create(
            (MeshParams){.primitive = GL_TRIANGLE_STRIP, .floats = {4, 3, 3, 3, 3, 2}, .is_instanced = true});
    mesh_stream(&comets->splats, glow->splats[level].items, glow->splats[level].count);
    mesh_draw_instances(&comets->splats, 4, glow->splats[level].count);
    return true;
}

/* Each level starts from the one before it, from the coarsest that has any splats. */
static bool draw_map(Comets *comets, const Pass *pass, int index) {
    const CometGlow *glow = &comets->glows[index];
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    GLuint coarser = 0;
    bool ok = true;
    for (int level = COMET_MAP_LEVELS - 1; level >= 0; level--) {
        bool has_splats = glow->splats[level].count > 0;
        if (level > 0 && !has_splats && !coarser)
            continue;
        CometMap *map = level > 0 ? &comets->coarse[level - 1] : &comets->maps[index];
        bind_map(map, comet_map_sizes[level]);
        glClearBufferfv(GL_COLOR, 0, (GLfloat[4]){0});
        if (coarser)
            ok &= enlarge(pass, coarser);
        if (has_splats)
            ok &= add_splats(comets, pass, glow, level);
        coarser = map->texture;
    }
    return ok;
}

void comets_draw_offscreen(Comets *comets, const Pass *pass) {
    for (int i = 0; i < comets->count; i++) {
        if (comets->is_drawn[i])
            continue;
        SavedTarget saved = target_save();
        comets->is_drawn[i] = draw_map(comets, pass, i);
        target_restore(saved);
    }
}

/* Rings of triangles round the head. */
static Mesh make_cap(void) {
    static const int triangles[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};
    GLuint indices[COMET_BEARINGS * CAP_RINGS * COUNT(triangles)];
    for (int i = 0; i < COUNT(indices); i++) {
        int cell = i / COUNT(triangles);
        const int *corner = triangles[i % COUNT(triangles)];
        int ring = cell / COMET_BEARINGS + corner[1], bearing = (cell + corner[0]) % COMET_BEARINGS;
        indices[i] = (GLuint)(ring * COMET_BEARINGS + bearing);
    }
    return mesh_create(
        (MeshParams){.primitive = GL_TRIANGLES, .floats = {3}, .indices = indices, .index_count = COUNT(indices)});
}

/* Stretches those rings to a comet's outline, so that no more pixels are shaded than it covers. */
static void fit_cap(Mesh *cap, const CometGlow *glow) {
    float directions[CAP_VERTICES][3];
    for (int i = 0; i < CAP_VERTICES; i++) {
        int ring = i / COMET_BEARINGS, bearing = i % COMET_BEARINGS;
        double from_head = glow->outline[bearing] * ring / CAP_RINGS;
        dvec_to_floats(dvec_spherical(TAU * bearing / COMET_BEARINGS, PI / 2 - from_head), directions[i]);
    }
    mesh_stream(cap, directions, CAP_VERTICES);
}

void comets_draw(Comets *comets, const Pass *pass) {
    const Shot *shot = pass->shot;
    if (comets->count == 0)
        return;
    const DrawParams params = {.program = PROGRAM_COMET,
                               .lens = lens_has_sky(&shot->lens) ? pass_sky_lens(pass) : shot->lens,
                               .blend = BLEND_LIGHT};
    const Variant *variant = pass_begin(pass, params);
    if (!variant)
        return;
    if (!comets->cap.vao)
        comets->cap = make_cap();
    pass_set_local_air(pass, variant, 1, true);
    DMat3 world_to_eye = dmat_transpose(pose_axes(&shot->scene->camera.pose));
    for (int i = 0; i < comets->count; i++) {
        const CometGlow *glow = &comets->glows[i];
        set_map_uniforms(variant, glow);
        uniform_mat3(variant, U_cometAxes, dmat_mul(world_to_eye, glow->axes));
        uniform_vec4(variant, U_cometHead, shot_to_eye(shot, glow->head),
                     glow->distance * orbiter_au(shot->scene->system));
        uniform_vec4(variant, U_cometComa, dvec(glow->coma.radius, glow->core, glow->coma.light), glow->coma.gas);
        pass_bind(pass, variant, U_cometMap, 0, comets->maps[i].texture);
        fit_cap(&comets->cap, glow);
        mesh_draw(&comets->cap, 0, comets->cap.count);
    }
    pass_bind(pass, variant, U_cometMap, 0, 0); /* nothing may read a map while it is next drawn into */
}

static void free_map(CometMap *map) {
    if (!map->framebuffer) /* there may never have been a context */
        return;
    glDeleteFramebuffers(1, &map->framebuffer);
    glDeleteTextures(1, &map->texture);
}

void comets_free(Comets *comets) {
    for (int i = 0; i < MOST_COMET_GLOWS; i++) {
        comet_glow_free(&comets->glows[i]);
        free_map(&comets->maps[i]);
    }
    for (int i = 0; i < COUNT(comets->coarse); i++)
        free_map(&comets->coarse[i]);
    mesh_free(&comets->splats);
    mesh_free(&comets->cap);
}
