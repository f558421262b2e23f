/* Points of light: the catalogue's stars, and bodies too small to be discs. Both are on the one scale of magnitudes. */
#include "render/pass.h"

/* A point fades out over these radii as its disc takes over. */
#define POINT_FULL_PIXELS 0.7
#define POINT_GONE_PIXELS 5.0
/* shaders/stars.vert leaves less than a grey level of a star this much fainter than the limit. */
#define FADE_MAGNITUDES 0.2

static LightPoint point_of(DVec3 direction, DVec3 color, double magnitude, double opacity) {
    return (LightPoint){{(float)direction.x, (float)direction.y, (float)direction.z},
                        {(float)color.x, (float)color.y, (float)color.z},
                        (float)magnitude,
                        (float)opacity};
}

static Mesh make_mesh(const LightPoint *points, int count) {
    return mesh_create(
        (MeshParams){.primitive = GL_POINTS, .floats = {3, 3, 2}, .vertices = points, .vertex_count = count});
}

static const Variant *begin(const Pass *pass, DMat3 to_world, double limit) {
    const Scene *scene = pass->scene;
    const Variant *variant = pass_begin(pass, PROGRAM_STARS, 0, &scene->sky_lens, 1e-3, BLEND_LIGHT);
    if (variant) {
        uniform_mat4(variant, U_modelMatrix, dmat4_affine(to_world, dvec(0, 0, 0)));
        uniform_float(variant, U_starLimit, limit);
        uniform_float(variant, U_pixelScale, clamp(sqrt(scene->lens.height / 720), 0.9, 2.5));
        pass_set_veil(pass, variant, true);
    }
    return variant;
}

/* By the faces of a cube, each cut into squares. */
static int patch_of(DVec3 direction) {
    double v[] = {direction.x, direction.y, direction.z};
    int axis = fabs(v[0]) > fmax(fabs(v[1]), fabs(v[2])) ? 0
               : fabs(v[1]) > fabs(v[2])                 ? 1
                                                         : 2,
        patch = 2 * axis + (v[axis] < 0);
    for (int k = 1; k <= 2; k++)
        patch = patch * PATCH_SIDE +
                (int)clamp((v[(axis + k) % 3] / fabs(v[axis]) + 1) / 2 * PATCH_SIDE, 0, PATCH_SIDE - 1);
    return patch;
}

static void upload_stars(Renderer *renderer) {
    const Catalogue *catalogue = renderer_catalogue(renderer);
    const Star *stars = catalogue->stars.items;
    int count = renderer->star_points.count = catalogue->stars.count;
    ARRAY_RESERVE(renderer->star_points, count);
    for (int i = 0; i < count; i++) {
        Patch *patch = &renderer->patches[patch_of(stars[i].direction)];
        patch->count++;
        patch->middle = dvec_add(patch->middle, stars[i].direction);
    }
    for (int k = 0, first = 0; k < PATCHES; k++) {
        Patch *patch = &renderer->patches[k];
        int size = patch->count;
        *patch = (Patch){first, 0, dvec_unit(patch->middle), 0};
        first += size;
    }
    for (int i = 0; i < count; i++) {
        Patch *patch = &renderer->patches[patch_of(stars[i].direction)];
        renderer->star_points.items[patch->first + patch->count++] =
            point_of(stars[i].direction, stars[i].color, stars[i].magnitude, 1);
        patch->radius = fmax(patch->radius, dvec_distance(patch->middle, stars[i].direction));
    }
    renderer->stars = make_mesh(renderer->star_points.items, count);
}

static bool patch_in_sight(const Scene *scene, const Patch *patch) {
    const double most_refraction = 1.5 * DEGREE;
    DVec3 middle = scene_to_eye(scene, dmat_apply(scene->system->sky, patch->middle));
    Plane planes[6];
    lens_planes(&scene->sky_lens, planes);
    for (int side = 0; side < 4; side++)
        if (dvec_dot(planes[side].normal, middle) > patch->radius + most_refraction)
            return false;
    const SceneBody *home = &scene->bodies.items[scene->camera.observer.anchor];
    return scene->lens.ortho || scene->lens.clips ||
           dvec_angle(middle, home->eye_position) + 1.1 * patch->radius + most_refraction >
               sight_angle(home->globe.polar_radius, home->distance) ||
           home->distance < home->globe.polar_radius;
}

void stars_draw(const Pass *pass) {
    const Scene *scene = pass->scene;
    Renderer *renderer = pass->renderer;
    double limit = scene->exposure.star_limit;
    const double brightest = -1.5;
    if (!scene_shows(scene, LAYER_STARS) || limit + FADE_MAGNITUDES < brightest)
        return;
    if (!renderer->stars.vao)
        upload_stars(renderer);
    GLint firsts[PATCHES];
    GLsizei counts[PATCHES], runs = 0;
    for (const Patch *patch = renderer->patches; patch < renderer->patches + PATCHES; patch++) {
        int shown = 0;
        for (int step = patch_in_sight(scene, patch) ? 1 << 16 : 0; step > 0; step /= 2)
            if (shown + step <= patch->count &&
                renderer->star_points.items[patch->first + shown + step - 1].magnitude < limit + FADE_MAGNITUDES)
                shown += step;
        firsts[runs] = patch->first;
        counts[runs] = shown;
        runs += shown > 0;
    }

    /* Aberration shifts a patch of sky as a whole, and only in a small patch can its 20" be seen. */
    const Camera *camera = &scene->camera;
    DVec3 turn =
        dvec_scale(dvec_cross(camera->observer.velocity, camera->pose.n), 1 / sight_light_speed(scene->system));
    DMat3 sky = scene->system->sky;
    sky = (DMat3){dvec_add(sky.x, dvec_cross(turn, sky.x)), dvec_add(sky.y, dvec_cross(turn, sky.y)),
                  dvec_add(sky.z, dvec_cross(turn, sky.z))};
    if (!begin(pass, sky, limit))
        return;
    glBindVertexArray(renderer->stars.vao);
    glMultiDrawArrays(GL_POINTS, firsts, counts, runs);
}

void stars_draw_bodies(const Pass *pass) {
    const Scene *scene = pass->scene;
    Renderer *renderer = pass->renderer;
    renderer->light_points.count = 0;
    for (int i = 0; i < scene->bodies.count && scene_shows(scene, LAYER_LIGHTING); i++) {
        const SceneBody *body = &scene->bodies.items[i];
        double opacity = smoothstep(log(POINT_GONE_PIXELS), log(POINT_FULL_PIXELS), log(body->pixel_radius));
        if (opacity == 0 || body->centre_hidden || body->magnitude > scene->exposure.star_limit + FADE_MAGNITUDES)
            continue;
        DVec3 origin, ray; /* through its pixel, which serves the orthographic projection too */
        lens_ray(&scene->sky_lens, body->pixel[0], body->pixel[1], &origin, &ray);
        *ARRAY_PUSH(renderer->light_points) =
            point_of(ray, pass_linear(scene->system->bodies[i].color), body->magnitude, opacity);
    }
    const Variant *variant =
        renderer->light_points.count ? begin(pass, dmat_identity(), scene->exposure.star_limit) : NULL;
    if (!variant)
        return;
    /* These are in eye coordinates already, exact from double, and already lifted by the air. */
    uniform_mat4(variant, U_viewMatrix, dmat4_affine(dmat_identity(), dvec(0, 0, 0)));
    uniform_float(variant, U_veilLift, 0);
    if (!renderer->points.vao)
        renderer->points = make_mesh(NULL, 0);
    mesh_stream(&renderer->points, renderer->light_points.items, renderer->light_points.count);
    mesh_draw(&renderer->points, 0, renderer->light_points.count);
}
