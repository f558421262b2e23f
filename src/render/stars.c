#include "render/stars.h"

#include "base/color.h"
#include "render/matrices.h"

#include <cglm/cglm.h>
#include <stdlib.h>

/* A point fades out over these radii as its disc takes over. */
#define POINT_FULL_PIXELS 0.7
#define POINT_GONE_PIXELS 5.0
/* shaders/stars.vert leaves less than a grey level of a star this much fainter than the limit. */
#define FADE_MAGNITUDES 0.2
#define BRIGHTEST_STAR (-1.5)
#define MOST_REFRACTION (1.5 * DEGREE)

static LightPoint point_of(DVec3 direction, DVec3 color, double magnitude, double opacity) {
    LightPoint point = {.magnitude = (float)magnitude, .opacity = (float)opacity};
    dvec_to_floats(direction, point.direction);
    dvec_to_floats(color, point.color);
    return point;
}

static Mesh make_mesh(const LightPoint *points, int count) {
    return mesh_create(
        (MeshParams){.primitive = GL_POINTS, .floats = {3, 3, 2}, .vertices = points, .vertex_count = count});
}

static const Variant *begin(const Pass *pass, DMat3 to_world, bool refracts) {
    const Variant *variant =
        pass_begin(pass, (DrawParams){.program = PROGRAM_STARS, .lens = pass_sky_lens(pass), .blend = BLEND_LIGHT});
    if (!variant)
        return NULL;
    mat4 model;
    matrices_model(dvec(0, 0, 0), to_world, dvec(1, 1, 1), model);
    uniform_matrix(variant, U_modelMatrix, model);
    uniform_float(variant, U_starLimit, pass->shot->exposure.star_limit);
    uniform_float(variant, U_pixelScale, clamp(sqrt(pass->shot->lens.height / 720), 0.9, 2.5));
    pass_set_local_air(pass, variant, 1, refracts);
    return variant;
}

/* By the faces of a cube, each cut into squares. */
static int patch_of(DVec3 direction) {
    const double v[] = {direction.x, direction.y, direction.z};
    int axis = 0;
    for (int i = 1; i < 3; i++)
        if (fabs(v[i]) > fabs(v[axis]))
            axis = i;
    int patch = 2 * axis + (v[axis] < 0);
    for (int k = 1; k <= 2; k++) {
        double across = (v[(axis + k) % 3] / fabs(v[axis]) + 1) / 2;
        patch = patch * SKY_PATCH_SIDE + (int)clamp(across * SKY_PATCH_SIDE, 0, SKY_PATCH_SIDE - 1);
    }
    return patch;
}

static void upload(Stars *stars) {
    catalogue_load(&stars->catalogue);
    const Star *all = stars->catalogue.stars.items;
    int count = stars->star_points.count = stars->catalogue.stars.count;
    ARRAY_RESERVE(stars->star_points, count);
    for (int i = 0; i < count; i++) {
        Patch *patch = &stars->patches[patch_of(all[i].direction)];
        patch->count++;
        patch->middle = dvec_add(patch->middle, all[i].direction);
    }
    for (int k = 0, first = 0; k < PATCHES; k++) {
        Patch *patch = &stars->patches[k];
        int size = patch->count;
        *patch = (Patch){first, 0, dvec_unit(patch->middle), 0};
        first += size;
    }
    for (int i = 0; i < count; i++) {
        Patch *patch = &stars->patches[patch_of(all[i].direction)];
        stars->star_points.items[patch->first + patch->count++] =
            point_of(all[i].direction, all[i].color, all[i].magnitude, 1);
        patch->radius = fmax(patch->radius, dvec_distance(patch->middle, all[i].direction));
    }
    stars->star_mesh = make_mesh(stars->star_points.items, count);
}

static bool patch_in_sight(const Shot *shot, const Patch *patch) {
    const Scene *scene = shot->scene;
    DVec3 middle = dmat_apply(scene->system->sky, patch->middle);
    Plane planes[6];
    lens_planes(&shot->sky_lens, planes);
    for (int side = 0; side < 4; side++)
        if (plane_distance(planes[side], shot_to_eye(shot, middle)) > patch->radius + MOST_REFRACTION)
            return false;
    const SceneBody *home = &scene->bodies.items[scene_home(scene)];
    if (!shot->trusts_shapes || !lens_has_sky(&shot->lens) || shot->lens.clips ||
        home->distance < home->globe.polar_radius)
        return true;
    double from_nadir = dvec_angle(middle, home->apparent) + 1.1 * patch->radius + MOST_REFRACTION;
    return from_nadir > sight_angle(home->globe.polar_radius, home->distance);
}

/* By bisection. */
static int count_brighter(const LightPoint *points, int count, double magnitude) {
    int low = 0, high = count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (points[middle].magnitude < magnitude)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Aberration shifts a patch of sky as a whole, and only in a small patch can its 20" be seen. */
static DMat3 aberrated_sky(const Scene *scene) {
    const Camera *camera = &scene->camera;
    DVec3 turn =
        dvec_scale(dvec_cross(camera->observer.velocity, camera->pose.n), 1 / sight_light_speed(scene->system));
    DMat3 sky = scene->system->sky;
    return (DMat3){dvec_add(sky.x, dvec_cross(turn, sky.x)), dvec_add(sky.y, dvec_cross(turn, sky.y)),
                   dvec_add(sky.z, dvec_cross(turn, sky.z))};
}

static double point_opacity(const ShotBody *body) {
    return smoothstep(log(POINT_GONE_PIXELS), log(POINT_FULL_PIXELS), log(body->pixel_radius));
}

void stars_draw(Stars *stars, const Pass *pass) {
    const Shot *shot = pass->shot;
    double faintest = shot->exposure.star_limit + FADE_MAGNITUDES;
    stars->waiting.count = 0;
    for (int i = 0; i < shot->bodies.count && scene_shows(shot->scene, LAYER_LIGHTING); i++) {
        const ShotBody *body = &shot->bodies.items[i];
        if (!body->centre_hidden && shot->scene->bodies.items[i].magnitude <= faintest && point_opacity(body) > 0)
            *ARRAY_PUSH(stars->waiting) = i;
    }
    if (!scene_shows(shot->scene, LAYER_STARS) || faintest < BRIGHTEST_STAR)
        return;

    if (!stars->star_mesh.vao)
        upload(stars);
    GLint firsts[PATCHES];
    GLsizei counts[PATCHES], runs = 0;
    for (const Patch *patch = stars->patches; patch < stars->patches + PATCHES; patch++) {
        if (patch->count == 0 || !patch_in_sight(shot, patch))
            continue;
        firsts[runs] = patch->first;
        counts[runs] = count_brighter(stars->star_points.items + patch->first, patch->count, faintest);
        runs += counts[runs] > 0;
    }
    if (!begin(pass, aberrated_sky(shot->scene), true))
        return;
    glBindVertexArray(stars->star_mesh.vao);
    glMultiDrawArrays(GL_POINTS, firsts, counts, runs);
}

static bool is_within(const Region *region, const ShotBody *body) {
    for (int i = 0; i < region->plane_count; i++)
        if (plane_distance(region->planes[i], body->eye_position) <= 0)
            return false;
    return bounds_overlap(region->bounds, bounds_round(body->pixel, 0));
}

void stars_draw_bodies(Stars *stars, const Pass *pass, Region region) {
    const Shot *shot = pass->shot;
    int kept = 0;
    stars->body_points.count = 0;
    for (int i = 0; i < stars->waiting.count; i++) {
        int index = stars->waiting.items[i];
        const ShotBody *body = &shot->bodies.items[index];
        if (!is_within(&region, body)) {
            stars->waiting.items[kept++] = index;
            continue;
        }
        /* Through its pixel, which serves the orthographic projection too. */
        DVec3 direction = lens_ray(&shot->sky_lens, body->pixel[0], body->pixel[1]).direction;
        *ARRAY_PUSH(stars->body_points) = point_of(direction, color_to_linear(shot->scene->system->bodies[index].color),
                                                   shot->scene->bodies.items[index].magnitude, point_opacity(body));
    }
    stars->waiting.count = kept;

    /* These are in eye coordinates already, exact from double, and already lifted by the air. */
    const Variant *variant = stars->body_points.count ? begin(pass, dmat_identity(), false) : NULL;
    if (!variant)
        return;
    uniform_matrix(variant, U_viewMatrix, GLM_MAT4_IDENTITY);
    if (!stars->body_mesh.vao)
        stars->body_mesh = make_mesh(NULL, 0);
    mesh_stream(&stars->body_mesh, stars->body_points.items, stars->body_points.count);
    mesh_draw(&stars->body_mesh, 0, stars->body_points.count);
}

void stars_free(Stars *stars) {
    catalogue_free(&stars->catalogue);
    free(stars->star_points.items);
    free(stars->body_points.items);
    free(stars->waiting.items);
    mesh_free(&stars->star_mesh);
    mesh_free(&stars->body_mesh);
}
