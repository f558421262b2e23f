#include "scene/trails.h"

#include "elements/orbiter.h"
#include "world/tables.h"

#include <stdlib.h>

/* A line of more turns of the sky than this would only be a smear. */
#define MOST_TURNS 2.0
/* By eye. */
#define PIECES_IN_FIELD 20.0
#define LONGEST_PIECE (3 * DEGREE)
#define SATELLITE_PIECE_DAYS (3 / SECONDS_PER_DAY)
#define FAINTER_LIMIT 0.6 /* magnitudes: light that is spread along a line shows less */
#define FAINTEST_OPACITY 0.2
#define OPACITY_A_MAGNITUDE 0.17
#define WIDER_A_MAGNITUDE 0.22
#define BODY_EXCESS 3.5      /* a body's line counts as at least this much brighter than the limit, */
#define BRIGHTEST_EXCESS 7.0 /* and nothing as more than this, or the Sun's dots would run together */
/* A pixel of more than this cannot show the error of the rough positions. */
#define ROUGH_PIXEL (30 * ARCSECOND)

enum { PATH_PIECES = 240, MOST_PIECES = 2000, MOST_MARKS = 400000, MOST_BODIES_TRAILED = 64 };

/* One earlier instant. */
typedef struct {
    Observer observer;
    DMat3 to_now; /* from the sky as it was then to where that is drawn, in world axes */
} Earlier;

typedef struct {
    const Shot *shot;
    Segments *lines;
    TrailDots *dots;
    Lens endless;
    Subject ride;
    double scale, span;
    bool has_dots, turns_with_ground, has_satellite;
    ARRAY(Earlier) instants; /* from now backward */
} Tracer;

static bool is_planet(const System *system, int body) {
    int parent = body == NO_BODY ? NO_BODY : system->bodies[body].parent;
    return parent != NO_BODY && system->bodies[parent].emits;
}

static void add_instant(Tracer *tracer, Moment then) {
    const Camera *camera = &tracer->shot->scene->camera;
    const Observer *now = &camera->observer;
    Globe globe = motion_globe(then, now->anchor);
    if (camera->rides && tracer->ride.kind) {
        *ARRAY_PUSH(tracer->instants) = (Earlier){camera_riding(tracer->ride, then, dvec(0, 0, 0)), dmat_identity()};
        return;
    }
    DMat3 turn = camera->has_horizon ? dmat_mul(now->globe.rotation, dmat_transpose(globe.rotation)) : dmat_identity();
    /* Among the stars, the ground's own turning would only put a wobble in the line. */
    DVec3 offset = tracer->turns_with_ground ? dmat_unapply(turn, now->offset) : now->offset;
    *ARRAY_PUSH(tracer->instants) = (Earlier){observer_make(then, now->anchor, &globe, offset, true, false),
                                              tracer->turns_with_ground ? turn : dmat_identity()};
}

static void add_instants(Tracer *tracer, const System *system, double step, double spin) {
    const Shot *shot = tracer->shot;
    double piece = fmin(shot->scene->camera.fov * DEGREE / PIECES_IN_FIELD, LONGEST_PIECE);
    double pieces = tracer->turns_with_ground ? clamp(ceil(tracer->span * spin / piece), 8, MOST_PIECES) : PATH_PIECES;
    if (tracer->has_satellite)
        pieces = clamp(ceil(tracer->span / SATELLITE_PIECE_DAYS), pieces, MOST_PIECES);
    step = tracer->has_dots ? step : tracer->span / pieces;
    for (int i = 0; i * step <= tracer->span * (1 + 1e-9) && i <= MOST_PIECES; i++) {
        double days = shot->scene->camera.observer.moment.days - i * step;
        if (days == system_clamp_days(shot->scene->system, days))
            add_instant(tracer, (Moment){.system = system, .days = days});
    }
}

static DVec3 seen(const Tracer *tracer, const Earlier *instant, DVec3 direction) {
    const Shot *shot = tracer->shot;
    return shot_to_eye(
        shot, refraction_lift(shot->scene->camera.refraction, dmat_apply(instant->to_now, dvec_unit(direction))));
}

/* The share of its light that the air lets through, as the eye takes it. */
static double clearness(const Shot *shot, DVec3 in_eye) {
    const Camera *camera = &shot->scene->camera;
    if (camera->refraction.strength == 0)
        return 1;
    double sine = dvec_dot(in_eye, shot_to_eye(shot, camera->refraction.up));
    return mix(1, smoothstep(-0.03, 0.25, camera->ground_is_clear ? fabs(sine) : sine),
               fmin(camera->refraction.strength, 1));
}

static void mark(const Tracer *tracer, DVec3 from, DVec3 to, DVec3 color, double excess) {
    const Shot *shot = tracer->shot;
    excess = fmin(excess, BRIGHTEST_EXCESS);
    if (tracer->has_dots) {
        if (dvec_angle(to, dvec(0, 0, -1)) < lens_reach(&shot->lens))
            *ARRAY_PUSH(*tracer->dots) = (TrailDot){to, color, shot->exposure.star_limit - excess};
        return;
    }
    double opacity =
        fmin(FAINTEST_OPACITY * smoothstep(0, 0.5, excess) + OPACITY_A_MAGNITUDE * excess, 1) * clearness(shot, to);
    Color ink = {sqrt(color.x), sqrt(color.y), sqrt(color.z), opacity};
    double width = tracer->scale * (1 + WIDER_A_MAGNITUDE * fmax(excess - 2, 0));
    segments_add(tracer->lines, &tracer->endless,
                 (Segment){dvec_scale(from, SKY_DISTANCE), dvec_scale(to, SKY_DISTANCE), ink, width});
}

/* A star keeps its distance from the pole, so most can be seen never to enter the picture. */
static void trace_stars(const Tracer *tracer) {
    const Shot *shot = tracer->shot;
    const Scene *scene = shot->scene;
    DVec3 pole = scene->camera.observer.globe.rotation.y;
    Cone cone = shot_sky_cone(shot);
    double limit = shot->exposure.star_limit - (tracer->has_dots ? 0 : FAINTER_LIMIT),
           axis_from_pole = dvec_angle(cone.axis, pole);
    int marks = 0;
    for (const Star *star = table_stars;
         star < table_stars + table_star_count && star->magnitude < limit && marks < MOST_MARKS; star++) {
        DVec3 direction =
            dmat_apply(scene->system->sky, stars_aberrated(&scene->star_eye, star_astrometric(star, &scene->star_eye)));
        if (fabs(dvec_angle(direction, pole) - axis_from_pole) > cone.radius + DEGREE)
            continue;
        DVec3 color = star_color(star), last = seen(tracer, tracer->instants.items, direction);
        for (int i = 1; i < tracer->instants.count; i++, marks++) {
            DVec3 next = seen(tracer, &tracer->instants.items[i], direction);
            mark(tracer, last, next, color, limit - star->magnitude);
            last = next;
        }
    }
}

static void trace_body(const Tracer *tracer, int body) {
    const Shot *shot = tracer->shot;
    double excess = fmax(shot->exposure.star_limit - shot->scene->bodies.items[body].magnitude, BODY_EXCESS);
    DVec3 color = color_to_linear(shot->scene->system->bodies[body].color),
          last = dvec_unit(shot->bodies.items[body].eye_position);
    for (int i = 1; i < tracer->instants.count; i++) {
        const Earlier *instant = &tracer->instants.items[i];
        DVec3 next = seen(tracer, instant, sight_of(&instant->observer, body).apparent);
        mark(tracer, last, next, color, tracer->has_dots ? excess : fmin(excess, 1.5 * BODY_EXCESS));
        last = next;
    }
}

/* A satellite's trail ends where it goes into the Earth's shadow, as on a photograph. */
static void trace_orbiter(const Tracer *tracer, int row) {
    DVec3 last = {0};
    for (int i = 0; i < tracer->instants.count; i++) {
        const Earlier *instant = &tracer->instants.items[i];
        Apparition then = orbiter_see(&instant->observer, row);
        DVec3 next = seen(tracer, instant, then.sight.apparent);
        double excess = clamp(tracer->shot->exposure.star_limit - then.magnitude, BODY_EXCESS, 1.5 * BODY_EXCESS);
        if (i > 0 && then.is_known && then.light > 0)
            mark(tracer, last, next, dvec(1, 0.9, 0.75), excess * sqrt(then.light));
        last = next;
    }
}

/* What would go right round the sky, as the Moon does in a planet's loop, has a trail only if it is asked for. */
static bool leaves_trail(const Tracer *tracer, const View *view, int index) {
    const Scene *scene = tracer->shot->scene;
    const Body *body = &scene->system->bodies[index];
    if (index == scene_home(scene) || body->is_point)
        return false;
    if (subject_body(placement_followed(&view->place)) == index || subject_body(view->look.selected) == index)
        return true;
    bool shows = scene->bodies.items[index].magnitude < tracer->shot->exposure.star_limit;
    double period = fabs(body->orbit.period_days);
    return body->emits ? tracer->turns_with_ground : shows && !body->is_minor && (period == 0 || period > tracer->span);
}

void trails_add(Segments *lines, TrailDots *dots, const Shot *shot, const View *view, double scale) {
    const Scene *scene = shot->scene;
    Trails trails = view->look.trails;
    if (trails.span == 0 || !lens_has_sky(&shot->lens))
        return;
    double spin = fabs(motion_spin(&scene->system->bodies[scene_home(scene)]));
    bool is_long = trails.span * spin > MOST_TURNS * TAU;
    Subject followed = placement_followed(&view->place), orbiters[MOST_NAMED_ORBITERS];
    bool follows_planet = is_planet(scene->system, subject_body(followed)) || followed.kind == KIND_COMET ||
                          followed.kind == KIND_ASTEROID;
    int orbiter_count = view_named_orbiters(view, orbiters);
    Tracer tracer = {.shot = shot,
                     .lines = lines,
                     .dots = dots,
                     .endless = lens_endless(shot->lens),
                     .scale = scale,
                     .span = trails.span,
                     .has_dots = trails.step > 0};
    tracer.ride = view->place.ride;
    tracer.turns_with_ground =
        scene->camera.has_horizon && !scene->camera.rides && !(is_long && (!tracer.has_dots || follows_planet));

    for (int i = 0; i < orbiter_count; i++)
        tracer.has_satellite |= orbiters[i].kind == KIND_SATELLITE;
    /* An orbiter may be so near that the Earth's rough place would not do. */
    System system = lens_pixel_size(&shot->lens, 1) > ROUGH_PIXEL && orbiter_count == 0 ? system_rough(scene->system)
                                                                                        : *scene->system;
    add_instants(&tracer, &system, trails.step, spin);
    if (tracer.turns_with_ground && scene_shows(scene, LAYER_STARS) && tracer.instants.count > 0)
        trace_stars(&tracer);
    for (int i = 0, count = 0; i < scene->bodies.count && count < MOST_BODIES_TRAILED; i++)
        if (leaves_trail(&tracer, view, i)) {
            trace_body(&tracer, i);
            count++;
        }
    for (int i = 0; i < orbiter_count; i++)
        if (!subject_same(orbiters[i], tracer.ride))
            trace_orbiter(&tracer, orbiters[i].row);
    free(tracer.instants.items);
}
