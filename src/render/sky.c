/* The Milky Way. Most of its map is black, so the mesh covers only the band and the Magellanic Clouds. */
#include "render/pass.h"

/* The same bounds as in shaders/sky.vert, which fades the map out toward them. ICRS, degrees. */
static bool is_bright(double s, double t) {
    DVec3 direction = dvec_spherical((s - 0.5) * TAU, (0.5 - t) * PI);
    DVec3 galactic_pole = dvec_spherical(192.859 * DEGREE, 27.128 * DEGREE),
          clouds = dvec_spherical(52 * DEGREE, -74 * DEGREE);
    return fabs(dvec_dot(direction, galactic_pole)) < 0.42 || dvec_dot(direction, clouds) > 0.94;
}

static const Map *want(Renderer *renderer, const Scene *scene) {
    if (!scene_shows(scene, LAYER_MILKY_WAY) || scene->exposure.milky_way == 0)
        return NULL;
    return maps_want(&renderer->maps, (MapSource){STYLE_SKY, renderer->sky_map, NULL},
                     TAU / lens_pixel_size(&scene->sky_lens, 1));
}

void sky_prepare(Renderer *renderer, const Scene *scene) { want(renderer, scene); }

void sky_draw(const Pass *pass) {
    const Scene *scene = pass->scene;
    Renderer *renderer = pass->renderer;
    const Map *map = want(renderer, scene);
    const Variant *variant =
        map && map->texture ? pass_begin(pass, PROGRAM_SKY, 0, &scene->sky_lens, 1e-3, BLEND_LIGHT) : NULL;
    if (!variant)
        return;
    if (!renderer->milky_way.vao)
        renderer->milky_way = mesh_sphere(64, 32, is_bright);
    uniform_mat4(variant, U_modelMatrix, dmat4_affine(scene->system->sky, dvec(0, 0, 0)));
    uniform_float(variant, U_skyBrightness, scene->exposure.milky_way);
    pass_bind(pass, variant, U_skyMap, 0, map->texture);
    pass_set_veil(pass, variant, true);
    glDisable(GL_BLEND); /* it is the first thing drawn */
    mesh_draw(&renderer->milky_way, 0, renderer->milky_way.count);
    glEnable(GL_BLEND);
}
