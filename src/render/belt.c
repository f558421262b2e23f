#include "render/belt.h"

#include "elements/orbiter.h"
#include "shading/matrices.h"

#include <cglm/cglm.h>
#include <stdlib.h>

/* The shader's few steps of Newton's method would not do for a longer ellipse. */
#define MOST_ECCENTRICITY 0.95
/* Roughly that of the main belt, in au squared. */
#define BELT_AREA 22.0
#define USUAL_HEIGHT 720.0

/* They are counted by tenths of a magnitude, to find the largest. */
enum { SIZE_CLASSES = 400 };

/* As shaders/belt.vert reads it. Lengths are au, in ICRS. */
typedef struct {
    float major[3], eccentricity;
    float minor[3], mean_anomaly;
} BeltVertex;

/* The elements of an asteroid that the user has brought, if they are an ellipse; else NULL. */
static const OsculatingElements *ellipse_of(const Catalogue *catalogue, int row) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    const OsculatingElements *orbit = &catalogue->osculating.items[orbiter->first_set + orbiter->set_count - 1];
    return orbiter->source != SOURCE_SHIPPED && orbit->eccentricity < MOST_ECCENTRICITY ? orbit : NULL;
}

static int size_class(const OsculatingElements *orbit) {
    return (int)clamp(10 * brightness_absolute(KIND_ASTEROID, orbit), 0, SIZE_CLASSES - 1);
}

/* Says how many of each class there is room for, from the largest down. Returns how many that is in all. */
static int share_out(const Catalogue *catalogue, int most, int room[SIZE_CLASSES]) {
    Rows rows = catalogue_rows(catalogue, KIND_ASTEROID);
    for (int row = rows.first; row < rows.end; row++)
        if (ellipse_of(catalogue, row))
            room[size_class(ellipse_of(catalogue, row))]++;
    int total = 0;
    for (int i = 0; i < SIZE_CLASSES; i++) {
        room[i] = lesser(room[i], most - total);
        total += room[i];
    }
    return total;
}

static BeltVertex vertex_of(const OsculatingElements *orbit, double days) {
    DMat3 axes = conic_axes(orbit);
    double e = orbit->eccentricity, size = orbit->perihelion_au / (1 - e);
    double mean_anomaly = remainder(sqrt(SUN_GM / size) / size * (days - orbit->perihelion_days), TAU);
    BeltVertex vertex = {.eccentricity = (float)e, .mean_anomaly = (float)mean_anomaly};
    dvec_to_floats(dvec_scale(axes.x, size), vertex.major);
    dvec_to_floats(dvec_scale(axes.y, size * sqrt(1 - e * e)), vertex.minor);
    return vertex;
}

static void upload(Belt *belt, const Elements *elements, int most) {
    const Catalogue *catalogue = &elements->catalogue;
    int room[SIZE_CLASSES] = {0}, count = 0;
    BeltVertex *vertices = memory_zeroed((size_t)share_out(catalogue, most, room) + 1, sizeof *vertices);
    belt_free(belt);
    Rows rows = catalogue_rows(catalogue, KIND_ASTEROID);
    for (int row = rows.first; row < rows.end; row++) {
        const OsculatingElements *orbit = ellipse_of(catalogue, row);
        if (!orbit || room[size_class(orbit)]-- <= 0)
            continue;
        if (count == 0)
            belt->epoch_days = orbit->epoch_days;
        vertices[count++] = vertex_of(orbit, belt->epoch_days);
    }
    if (count > 0)
        belt->mesh = mesh_create(
            (MeshParams){.primitive = GL_POINTS, .floats = {4, 4}, .vertices = vertices, .vertex_count = count});
    belt->is_made = true;
    belt->stamp = elements->stamp;
    free(vertices);
}

void belt_draw(Belt *belt, const Pass *pass, double share) {
    const Shot *shot = pass->shot;
    const System *system = shot->scene->system;
    if (share == 0)
        return;
    if (!belt->is_made || belt->stamp != system->elements->stamp)
        upload(belt, system->elements, pass->resources->tuning->most_belt_points);
    bool has_sky = lens_has_sky(&shot->lens);
    const DrawParams params = {
        .program = PROGRAM_BELT, .lens = has_sky ? pass_sky_lens(pass) : shot->lens, .blend = BLEND_LIGHT};
    const Variant *variant = belt->mesh.vao ? pass_begin(pass, params) : NULL;
    if (!variant)
        return;

    const SceneBody *sun = &shot->scene->bodies.items[elements_sun(system)];
    double au = orbiter_au(system);
    mat4 model;
    matrices_model(sun->seen.centre, dmat_identity(), dvec(au, au, au), model);
    uniform_matrix(variant, U_modelMatrix, model);
    uniform_int(variant, U_warpKind, shot->lens.warp ? (int)shot->lens.warp->kind : WARP_FLAT);
    uniform_float(variant, U_beltDays, shot->scene->camera.observer.moment.days - belt->epoch_days);

    double scale = fmax(sqrt(shot->lens.height / USUAL_HEIGHT), 1);
    double mark_au = scale * lens_pixel_size(&shot->lens, fmax(sun->distance, au)) / au;
    uniform_float(variant, U_pixelScale, scale);
    uniform_float(variant, U_beltCrowding, belt->mesh.count * square(mark_au) / BELT_AREA);
    uniform_float(variant, U_beltLight, share * sqrt(shot->exposure.gain));
    mesh_draw(&belt->mesh, 0, belt->mesh.count);
}

void belt_free(Belt *belt) {
    mesh_free(&belt->mesh);
    *belt = (Belt){0};
}
