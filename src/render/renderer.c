#include "render/renderer.h"

#include "base/path.h"
#include "gl/texture.h"
#include "render/pass.h"

#include <stdlib.h>
#include <string.h>

void renderer_init(Renderer *renderer, const char *shader_folder, bool exact) {
    static const char *const names[PROGRAM_COUNT] = {"body", "air", "rings", "stars", "sky", "glare"};
    *renderer = (Renderer){.maps.exact = exact};
    TEXT_SET(renderer->folder, "%s", shader_folder);
    path_shipped(renderer->sky_map, "assets/sky/milky-way.jpg");
    for (int i = 0; i < PROGRAM_COUNT; i++)
        renderer->programs[i] = (Program){
            .name = names[i], .folder = renderer->folder, .uniforms = uniform_names, .uniform_count = UNIFORM_COUNT};
}

const Catalogue *renderer_catalogue(Renderer *renderer) {
    if (!renderer->has_catalogue)
        catalogue_load(&renderer->catalogue);
    renderer->has_catalogue = true;
    return &renderer->catalogue;
}

static bool is_drawn(const SceneBody *body) { return body->culled == CULLED_NOT && body->disc_share > 0; }

void renderer_prepare(Renderer *renderer, const Scene *scene) {
    for (int i = 0; i < scene->bodies.count; i++)
        if (is_drawn(&scene->bodies.items[i]))
            bodies_prepare(renderer, scene, i);
    sky_prepare(renderer, scene);
}

/* Made just as the maps are, so that a software renderer need not compile its shaders again when they arrive. */
static GLuint make_blank(void) {
    unsigned char texels[2 * 2 * 4] = {0};
    const Image levels[] = {{2, 2, 4, texels}, {1, 1, 4, texels}};
    GLuint texture = texture_create(
        (TextureParams){levels, COUNT(levels), GL_LINEAR_MIPMAP_NEAREST, GL_REPEAT, GL_CLAMP_TO_EDGE, false});
    for (int level = 0; level < COUNT(levels); level++)
        texture_fill(texture, level, &levels[level], 0, levels[level].height);
    return texture;
}

void renderer_start(Renderer *renderer) {
    renderer->blank = make_blank();
    renderer->square = mesh_square();
    renderer->maps.anisotropic = !context_is_software();
    renderer->started = true;
    glEnable(GL_BLEND);
    glEnable(GL_PROGRAM_POINT_SIZE);
}

/* Sets the viewport to where pane and tile overlap. False when they do not. */
static bool aim(Pass *pass, Rect pane, Rect tile) {
    double left = fmax(pane.x, tile.x), right = fmin(pane.x + pane.width, tile.x + tile.width);
    double top = fmax(pane.y, tile.y), bottom = fmin(pane.y + pane.height, tile.y + tile.height);
    if (right <= left || bottom <= top)
        return false;
    pass->crop[0][0] = pane.width / (right - left);
    pass->crop[0][1] = (2.0 * pane.x + pane.width - left - right) / (right - left);
    pass->crop[1][0] = pane.height / (bottom - top);
    pass->crop[1][1] = (top + bottom - 2.0 * pane.y - pane.height) / (bottom - top);
    glViewport((GLint)left - tile.x, tile.y + tile.height - (GLint)bottom, (GLsizei)(right - left),
               (GLsizei)(bottom - top));
    return true;
}

void renderer_draw(Renderer *renderer, const Scene *scene, Rect pane, Rect tile) {
    Pass pass = {.renderer = renderer, .scene = scene};
    if (!aim(&pass, pane, tile))
        return;
    sky_draw(&pass);
    stars_draw(&pass);
    for (int k = 0; k < scene->order.count; k++) {
        int body = scene->order.items[k].body;
        if (scene->system->bodies[body].emits)
            glare_draw_behind(&pass, body);
        if (!is_drawn(&scene->bodies.items[body]))
            continue;
        bodies_draw(&pass, body);
        if (scene_has_rings(scene, body))
            rings_draw(&pass, body);
    }
    stars_draw_bodies(&pass);
    for (int i = 0; i < scene->bodies.count; i++)
        glare_draw_over(&pass, i);
}

bool renderer_refresh(Renderer *renderer, bool forced) {
    bool changed = maps_refresh(&renderer->maps);
    for (int i = 0; i < PROGRAM_COUNT; i++)
        changed |= program_refresh(&renderer->programs[i], forced);
    return changed;
}

void renderer_set_folder(Renderer *renderer, const char *shader_folder) {
    if (strcmp(renderer->folder, shader_folder) == 0)
        return;
    TEXT_SET(renderer->folder, "%s", shader_folder);
    renderer_refresh(renderer, true);
}

const Error *renderer_error(const Renderer *renderer) {
    for (int i = 0; i < PROGRAM_COUNT; i++)
        if (renderer->programs[i].failed)
            return &renderer->programs[i].error;
    return renderer->maps.failed ? &renderer->maps.error : NULL;
}

void renderer_free(Renderer *renderer) {
    maps_free(&renderer->maps);
    catalogue_free(&renderer->catalogue);
    free(renderer->light_points.items);
    free(renderer->star_points.items);
    if (!renderer->started)
        return;
    for (int i = 0; i < PROGRAM_COUNT; i++)
        program_free(&renderer->programs[i]);
    for (int i = 0; i < SPHERE_LEVELS; i++)
        mesh_free(&renderer->spheres[i].mesh);
    mesh_free(&renderer->square);
    mesh_free(&renderer->stars);
    mesh_free(&renderer->points);
    mesh_free(&renderer->milky_way);
    glDeleteTextures(1, &renderer->blank);
}
