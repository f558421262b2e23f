#include "render/hull.h"

#include <assert.h>

/* Parallel rays are taken as those to an eye this many radii away. */
#define ORTHO_RADII 1e5
/* Past this many pixels from the eye to the centre, rounding in the float matrices would shake the picture. */
#define FLOAT_PIXELS 5e4

/* A software renderer shades whole blocks of 4x4 pixels for each triangle that touches them, so thin triangles cost
 * many times their area. Each mesh has as few rings as its air allows. */
typedef struct {
    int slices, rings;
} Fineness;

static Fineness choose_fineness(const Scene *scene, int body, const Hull *hull, bool sky) {
    double pixels = scene->bodies.items[body].pixel_radius;
    if (pixels < 40)
        return pixels < 6 ? (Fineness){8, 2} : (Fineness){20, 3};
    const Body *own = &scene->system->bodies[body];
    double top = AIR_TOP * own->air.scale_height / own->radius;
    if (!scene_has_air(scene, body) && pixels >= 100 && hull->distance > 1.1) /* enough for a student to mould */
        return (Fineness){48, 10};
    if (!scene_has_air(scene, body) || pixels < 150 || (!sky && hull->distance < 1 + top / 100))
        return (Fineness){32, 5};
    if (hull->distance < 1 + top)
        return (Fineness){72, 20};
    if (hull->air_pixels < THIN_AIR_PIXELS)
        return sky                                         ? (Fineness){64, 5}
               : own->air.scale_height > own->radius / 250 ? (Fineness){32, 4}
                                                           : (Fineness){64, 9};
    return hull->air_pixels < 3 * THIN_AIR_PIXELS ? (Fineness){96, 12} : (Fineness){128, 24};
}

/* Each is uploaded once, when it is first drawn. */
static const Mesh *sphere_of(Renderer *renderer, Fineness fineness) {
    Sphere *sphere = renderer->spheres;
    while (sphere->mesh.vao && (sphere->slices != fineness.slices || sphere->rings != fineness.rings))
        sphere++;
    assert(sphere < renderer->spheres + SPHERE_LEVELS);
    if (!sphere->mesh.vao)
        *sphere = (Sphere){fineness.slices, fineness.rings, mesh_sphere(fineness.slices, fineness.rings, NULL)};
    return &sphere->mesh;
}

Hull hull_fit(const Scene *scene, int body) {
    const SceneBody *placed = &scene->bodies.items[body];
    const Lens *lens = &scene->lens;
    DVec3 eye =
        dmat_apply(dmat_inverse(placed->to_eye), lens->ortho ? dvec(0, 0, 1) : dvec_scale(placed->eye_position, -1));
    DVec3 z = dvec_unit(eye), x = dvec_perpendicular(z, globe_to_unit(&placed->seen, placed->to_light));
    Hull hull = {
        {x, dvec_cross(z, x), z}, lens->ortho ? ORTHO_RADII : fmax(dvec_length(eye), 1 + 1e-13), 0, 0, 0, 0, false};
    hull.pixel_angle = lens_pixel_size(lens, 1) / (lens->ortho ? placed->globe.radius * ORTHO_RADII : 1);
    hull.footprint = hull.pixel_angle * (hull.distance - 1);
    hull.near = 0.005 * (hull.distance - 1) * placed->globe.radius;
    const Body *own = &scene->system->bodies[body];
    double top = AIR_TOP * own->air.scale_height / own->radius;
    hull.air_pixels = hull.distance < 1 + top ? INFINITY : top / (hull.pixel_angle * sqrt(square(hull.distance) - 1));
    double depth = -placed->eye_position.z;
    hull.clipped = lens->clips ? depth - placed->extent < lens->volume.near || depth + placed->extent > lens->volume.far
                               : lens->ortho && depth <= 0;
    return hull;
}

static void set_light(const Scene *scene, const SceneBody *placed, const Variant *variant) {
    double radius = placed->globe.radius, reach = dvec_length(placed->to_light);
    DMat3 axes = placed->seen.rotation;
    uniform_vec3(variant, U_lightPosition, dvec_scale(dmat_unapply(axes, placed->to_light), 1 / radius));
    double size = placed->light == NO_BODY ? 0.01 * reach : scene->bodies.items[placed->light].globe.radius;
    uniform_float(variant, U_lightRadius, size / radius);
    uniform_float(variant, U_lightSize, clamp(size / reach, 0.02, 1));
    DVec4 casters[MOST_CASTERS], glows = {0};
    double *glow[MOST_CASTERS] = {&glows.x, &glows.y, &glows.z, &glows.w};
    for (int i = 0; i < MOST_CASTERS; i++) {
        bool real = i < placed->caster_count;
        DVec3 offset = dvec_scale(dmat_unapply(axes, real ? placed->casters[i].offset : placed->to_light),
                                  (real ? 1 : -1) / radius);
        casters[i] = (DVec4){offset.x, offset.y, offset.z, real ? placed->casters[i].radius / radius : 0};
        *glow[i] = real && body_has_air(&scene->system->bodies[placed->casters[i].body]);
    }
    uniform_vec4s(variant, U_casters, casters, MOST_CASTERS);
    uniform_vec4s(variant, U_casterGlow, &glows, 1);
}

void hull_set_uniforms(const Scene *scene, int body, const Hull *hull, const Variant *variant) {
    const SceneBody *placed = &scene->bodies.items[body];
    const Lens *lens = &scene->lens;
    DMat3 axes = pose_axes(&scene->camera.pose), to_eye = dmat_mul(placed->to_eye, hull->to_model);
    double d = hull->distance, radius = placed->globe.radius;
    uniform_mat4(variant, U_modelMatrix,
                 dmat4_affine(dmat_mul(axes, placed->to_eye), dmat_apply(axes, placed->eye_position)));
    uniform_mat3(variant, U_hullToModel, hull->to_model);
    uniform_mat4(variant, U_hullToEye,
                 dmat4_affine(to_eye, lens->ortho ? dvec_along(placed->eye_position, to_eye.z, d) : dvec(0, 0, 0)));
    uniform_vec3(variant, U_hullEye, dvec(d, (d - 1) * (d + 1), sqrt((d - 1) * (d + 1))));
    uniform_float(variant, U_pixelAngle, hull->pixel_angle);
    uniform_int(variant, U_needsPrecision, fmax(placed->distance / radius, 1) > FLOAT_PIXELS * hull->footprint);
    uniform_vec3(variant, U_bodyShape, dvec(1, placed->globe.polar_radius / radius, 1));
    uniform_float(variant, U_bodyOpacity, placed->disc_share);

    /* Depths are in radii from the centre, so that floats can hold them. */
    double depth = -placed->eye_position.z;
    uniform_vec3(variant, U_depthPlane, dvec_scale(dmat_unapply(placed->to_eye, dvec(0, 0, -1)), 1 / radius));
    uniform_vec3(variant, U_depthRange,
                 dvec(((lens->clips ? lens->volume.near : 0) - depth) / radius,
                      lens->clips ? (lens->volume.far - depth) / radius : 1e9, lens->clips));
    set_light(scene, placed, variant);
}

/* The slices that can be in the picture. When the point under the eye is not, they are fewer than half. */
static void visible_slices(const Scene *scene, int body, const Hull *hull, int slices, int *first, int *count) {
    *first = 0;
    *count = slices;
    if (scene->lens.ortho)
        return;
    DMat3 to_hull = dmat_inverse(dmat_mul(scene->bodies.items[body].to_eye, hull->to_model));
    double start = 0, low = 0, high = 0;
    for (int corner = 0; corner < 4; corner++) {
        DVec3 origin, ray;
        lens_ray(&scene->lens, (corner & 1) * scene->lens.width, (corner >> 1) * scene->lens.height, &origin, &ray);
        ray = dmat_apply(to_hull, ray);
        double turn = atan2(ray.y, ray.x) / TAU;
        start = corner ? start : turn;
        low = fmin(low, remainder(turn - start, 1));
        high = fmax(high, remainder(turn - start, 1));
    }
    if (high - low < 0.45) {
        int from = (int)floor((start + low) * slices) - 1;
        *count = (int)ceil((start + high) * slices) + 1 - from;
        *first = (from + 2 * slices) % slices;
    }
}

void hull_draw(const Pass *pass, int body, const Hull *hull, bool sky, const Variant *variant) {
    const Scene *scene = pass->scene;
    double pixels = scene->bodies.items[body].pixel_radius;
    bool whole = variant->locations[U_hullEye] < 0; /* a vertex shader that takes the mesh as the sphere that it is */
    Fineness fineness = !whole        ? choose_fineness(scene, body, hull, sky)
                        : pixels < 40 ? (Fineness){32, 16}
                                      : (Fineness){128, 64};
    const Mesh *mesh = sphere_of(pass->renderer, fineness);
    int slices = fineness.slices, first, count;
    uniform_float(variant, U_hullWiden, 1 / cos(PI / slices) - 1);
    visible_slices(scene, body, hull, slices, &first, &count);
    if (whole || pixels < scene->lens.height / 2)
        count = slices;
    int each = mesh->count / slices, before_seam = first + count > slices ? slices - first : count;
    mesh_draw(mesh, first * each, before_seam * each);
    if (count > before_seam)
        mesh_draw(mesh, 0, (count - before_seam) * each);
}
