#include "scene/cull.h"

#include <stdlib.h>

/* With thousands of bodies, only the largest on screen are asked whether they hide another. */
enum { MOST_HIDERS = 48 };

/* The orthographic eye, as seen by one body: this many radii away along n. */
#define AFAR 1e7

static int by_falling_key(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    return a->key != b->key ? (a->key < b->key ? 1 : -1) : a->body - b->body;
}

/* A body as the unit sphere, with the eye `distance` out along `axis`. */
typedef struct {
    DMat3 from_eye;
    DVec3 centre, axis;
    double distance;
} Shield;

static Shield shield_of(const Scene *scene, int index) {
    const SceneBody *body = &scene->bodies.items[index];
    DMat3 from_eye = dmat_inverse(body->to_eye);
    DVec3 eye = dmat_apply(from_eye, scene->lens.ortho ? dvec(0, 0, 1) : dvec_scale(body->eye_position, -1));
    return (Shield){from_eye, body->eye_position, dvec_unit(eye), scene->lens.ortho ? AFAR : dvec_length(eye)};
}

static DVec3 into(const Shield *shield, DVec3 point) {
    return dmat_apply(shield->from_eye, dvec_sub(point, shield->centre));
}

/* Whether a ball, in the shield's coordinates, is wholly within its shadow from the eye and past its outline. */
static bool shields(const Shield *shield, DVec3 centre, double radius) {
    double along = dvec_dot(centre, shield->axis), sine = 1 / shield->distance;
    double across = dvec_length(dvec_reject(centre, shield->axis));
    return along + radius < sine && (1 - along * sine) - across * sqrt(1 - sine * sine) >= radius;
}

bool cull_hides_point(const Scene *scene, DVec3 point, int except) {
    for (int i = 0; i < scene->largest.count; i++) {
        if (scene->largest.items[i].body == except)
            continue;
        Shield shield = shield_of(scene, scene->largest.items[i].body);
        DVec3 inside = into(&shield, point);
        if (shields(&shield, inside, 0) || dvec_length(inside) < 1)
            return true;
    }
    return false;
}

/* Narrows `span` to where c0 + c1 t >= 0. */
static void keep_positive(double c0, double c1, double span[2]) {
    if (c1 != 0)
        span[c1 < 0] = c1 < 0 ? fmin(span[1], -c0 / c1) : fmax(span[0], -c0 / c1);
    else if (c0 < 0)
        span[1] = -INFINITY;
}

/* Narrows `span` to where |p + t q| <= r0 + r1 t, given that the right side is positive on it. */
static void keep_within(DVec3 p, DVec3 q, double r0, double r1, double span[2]) {
    double a = dvec_dot(q, q) - r1 * r1, b = dvec_dot(p, q) - r0 * r1, c = dvec_dot(p, p) - r0 * r0;
    DVec3 mixed = dvec_sub(dvec_scale(q, r0), dvec_scale(p, r1)), crossed = dvec_cross(p, q);
    double discriminant = dvec_dot(mixed, mixed) - dvec_dot(crossed, crossed); /* b² - a c, without its cancellation */
    if (discriminant <= 0 || a == 0) {
        if (a == 0)
            keep_positive(-c, -2 * b, span);
        else if (a > 0)
            span[1] = -INFINITY;
        return;
    }
    double k = -(b + copysign(sqrt(discriminant), b)), low = fmin(k / a, c / k), high = fmax(k / a, c / k);
    if (a > 0 || r1 > 0)
        span[0] = fmax(span[0], a > 0 ? low : high);
    if (a > 0 || r1 < 0)
        span[1] = fmin(span[1], a > 0 ? high : low);
}

bool cull_hidden_span(const Scene *scene, int body, DVec3 a, DVec3 b, double span[2]) {
    Shield shield = shield_of(scene, body);
    DVec3 p = into(&shield, a), q = dmat_apply(shield.from_eye, dvec_sub(b, a));
    double sine = 1 / shield.distance, cosine = sqrt(1 - sine * sine);
    double along = dvec_dot(p, shield.axis), step = dvec_dot(q, shield.axis), ball[2] = {0, 1}, cone[2] = {0, 1};
    keep_within(p, q, 1, 0, ball);
    keep_positive(sine - along, -step, cone);
    keep_within(dvec_scale(dvec_reject(p, shield.axis), cosine), dvec_scale(dvec_reject(q, shield.axis), cosine),
                1 - along * sine, -step * sine, cone);
    /* The body and its shadow together are convex, so the two stretches join into one. */
    bool in_ball = ball[0] < ball[1], in_cone = cone[0] < cone[1];
    span[0] = fmin(in_ball ? ball[0] : 1, in_cone ? cone[0] : 1);
    span[1] = fmax(in_ball ? ball[1] : 0, in_cone ? cone[1] : 0);
    return in_ball || in_cone;
}

static bool holds_the_eye(const Scene *scene, const SceneBody *body) {
    return !scene->lens.ortho && dvec_length(globe_to_unit(&body->seen, body->seen.centre)) <= 1;
}

/* A body that a clipping plane opens can be seen through, so it hides nothing for certain. */
static bool can_hide(const Scene *scene, const SceneBody *body) {
    const Lens *lens = &scene->lens;
    double nearest = -body->eye_position.z - body->globe.radius;
    bool whole = lens->clips ? nearest >= lens->volume.near : !lens->ortho || body->eye_position.z < 0;
    return whole && body->disc_share == 1 && !holds_the_eye(scene, body);
}

static void find_occluded(Scene *scene, const Ranked *hider) {
    Shield shield = shield_of(scene, hider->body);
    const SceneBody *front = &scene->bodies.items[hider->body];
    const double most_squashed = 1.25; /* by refraction */
    double per_unit =
        (scene->camera.refraction.strength > 0 && hider->body != scene->camera.observer.anchor ? most_squashed : 1) /
        front->globe.polar_radius;
    for (int i = 0; i < scene->bodies.count; i++) {
        SceneBody *body = &scene->bodies.items[i];
        if (i == hider->body || body->culled == CULLED_OCCLUDED)
            continue;
        DVec3 centre = into(&shield, body->eye_position);
        if (!shields(&shield, centre, 0))
            continue;
        body->centre_hidden = true;
        /* Edges are blended over a pixel, and within that the body behind still shows. */
        double reach = body->extent + lens_pixel_size(&scene->lens, body->distance);
        if (body->culled == CULLED_NOT && shields(&shield, centre, reach * per_unit))
            body->culled = CULLED_OCCLUDED;
    }
}

void cull_scene(Scene *scene, bool no_culling) {
    const Lens *lens = &scene->lens;
    scene->order.count = scene->largest.count = 0;
    ARRAY_RESERVE(scene->largest, scene->bodies.count);
    for (int i = 0; i < scene->bodies.count; i++) {
        SceneBody *body = &scene->bodies.items[i];
        bool visible = (body->extent > body->globe.radius ? lens_touches_sphere(lens, body->eye_position, body->extent)
                                                          : lens_touches(lens, body->eye_position, body->to_eye)) &&
                       !holds_the_eye(scene, body);
        body->culled = visible ? CULLED_NOT : CULLED_FRUSTUM;
        double depth = -body->eye_position.z;
        body->centre_hidden =
            !body->in_front || (lens->clips && (depth < lens->volume.near || depth > lens->volume.far));
        /* Of two spheres that do not meet, the one with the shorter tangent from the eye is in front. */
        double key = lens->ortho ? depth : (body->distance - body->extent) * (body->distance + body->extent);
        *ARRAY_PUSH(scene->order) = (Ranked){key, i};
        if (visible && can_hide(scene, body))
            *ARRAY_PUSH(scene->largest) = (Ranked){body->pixel_radius, i};
    }
    qsort(scene->order.items, (size_t)scene->order.count, sizeof(Ranked), by_falling_key);
    qsort(scene->largest.items, (size_t)scene->largest.count, sizeof(Ranked), by_falling_key);
    if (scene->largest.count > MOST_HIDERS)
        scene->largest.count = MOST_HIDERS;
    for (int i = 0; i < scene->largest.count; i++)
        find_occluded(scene, &scene->largest.items[i]);
    for (int i = 0; no_culling && i < scene->bodies.count; i++)
        if (!holds_the_eye(scene, &scene->bodies.items[i]))
            scene->bodies.items[i].culled = CULLED_NOT;
}

Pick cull_pick(const Scene *scene, double x, double y, double slack) {
    DVec3 origin, direction;
    lens_ray(&scene->lens, x, y, &origin, &direction);
    Pick pick = {.body = NO_BODY};
    double best_score = INFINITY;
    for (int k = 0; k < scene->order.count; k++) {
        int i = scene->order.items[k].body;
        const SceneBody *body = &scene->bodies.items[i];
        if (body->culled != CULLED_NOT)
            continue;
        Shield shield = shield_of(scene, i);
        DVec3 from = into(&shield, origin), way = dvec_unit(dmat_apply(shield.from_eye, direction));
        DVec3 closest = dvec_reject(from, way);
        double miss = hypot(body->pixel[0] - x, body->pixel[1] - y);
        if (dvec_length(closest) < 1 && dvec_dot(from, way) < 0 && body->pixel_radius > 2) {
            pick = (Pick){i, true, dvec_along(closest, way, -sqrt(1 - dvec_dot(closest, closest)))};
            best_score = INFINITY;
        } else if (!body->centre_hidden && miss < slack + fmin(body->pixel_radius, slack) &&
                   (!pick.on_surface || scene->bodies.items[pick.body].pixel_radius > slack) &&
                   miss + body->magnitude < best_score) {
            pick = (Pick){.body = i};
            best_score = miss + body->magnitude; /* a planet rather than its unresolved moons */
        }
    }
    return pick;
}
