#include "scene/orbiter_points.h"

#include "elements/brightness.h"
#include "scene/comet_glow.h"
#include "scene/cull.h"

#include <stdlib.h>

/* By eye, in magnitudes over the limit: what is given its name; the mark of what is named, from outside; and the marks
 * of a swarm, when they are sparse and when they fill the sky. */
#define LABELLED_EXCESS 1.5
#define LABELLED_SATELLITE_EXCESS 4.0
#define NAMED_MARK 4.5
#define SPARSE_MARK 2.2
#define DENSE_MARK 0.3
#define SHADOWED_MARK_LOSS 1.0

/* Nearly all satellites are within this of the Earth's centre, so only there is the swarm dense. */
#define LOW_ORBITS_KM 9000.0
/* The satellites' swarm comes in as the eye leaves the Earth, in radii, and goes as the Earth shrinks, in pixels. */
#define SWARM_FROM_RADII 1.15
#define SWARM_WHOLE_RADII 1.5
#define SWARM_FROM_PIXELS 2.0
#define SWARM_WHOLE_PIXELS 8.0
/* The asteroids' swarm comes in as the picture grows to hold so many au, at the distance of what it looks at. */
#define BELT_FROM_AU 0.4
#define BELT_WHOLE_AU 1.5

/* Light time and aberration, which the crowd of satellites goes without, move one by no more than this. */
#define SATELLITE_ABERRATION (6 * ARCSECOND)
/* Those that are this near the picture may be in it by the next frame. The air lifts nothing by as much. */
#define CONE_MARGIN (2 * DEGREE)

/* Only the brightest of the crowd are integrated. The rest stay on their conics. */
enum { MOST_INTEGRATED = 200, MOST_COMETS = 12 };

static const DVec3 SUNLIGHT = {1, 0.95, 0.85}, SUNSET = {1, 0.45, 0.2}, COMA = {0.6, 1, 0.85};

static const DVec3 SUNLIT_MARK = {1, 0.7, 0.3}, SHADOWED_MARK = {0.3, 0.45, 1};

typedef struct {
    OrbiterPoints *found;
    const Shot *shot;
    const System *system;
    Subject named[MOST_NAMED_ORBITERS];
    int named_count;
    double limit;
    Cone cone;
    double swarm, swarm_mark; /* how much of the satellites' swarm shows, and how bright its marks are */
    double overview;          /* how far the picture is one of the planets' orbits from outside */
} Finder;

static bool is_named(const Finder *finder, int row) {
    for (int i = 0; i < finder->named_count; i++)
        if (finder->named[i].row == row)
            return true;
    return false;
}

/* Whether the line from a point, straight away from the eye, goes on to meet some body or its air. */
static bool lies_before_a_body(const Shot *shot, DVec3 point) {
    DVec3 away = dvec_unit(dvec_scale(shot->lens.projection->to_eye(point, 1), -1));
    for (int i = 0; i < shot->largest.count; i++) {
        int body = shot->largest.items[i].body;
        DVec3 to_centre = dvec_sub(shot->bodies.items[body].eye_position, point);
        if (dvec_dot(to_centre, away) > 0 &&
            dvec_length(dvec_reject(to_centre, away)) < shot->scene->bodies.items[body].extent)
            return true;
    }
    return false;
}

/* `from_eye` and `velocity` are in world axes. `point` has its subject, colour, magnitude and label. */
static void add_point(const Finder *finder, OrbiterPoint point, DVec3 from_eye, DVec3 velocity) {
    const Shot *shot = finder->shot;
    if (point.magnitude > finder->limit + FADE_MAGNITUDES)
        return;
    point.position = shot_to_eye(shot, refraction_lift(shot->scene->camera.refraction, from_eye));
    point.is_in_front = lies_before_a_body(shot, point.position);
    if (!lens_project(&shot->lens, point.position, point.pixel) || lens_cuts(&shot->lens, point.position, 0) ||
        (point.is_in_front && cull_hides_point(shot, point.position)))
        return;
    *ARRAY_PUSH(finder->found->points) = point;
    double pixels_a_day = dvec_length(velocity) / lens_pixel_size(&shot->lens, dvec_length(from_eye));
    finder->found->pixels_a_day = fmax(finder->found->pixels_a_day, pixels_a_day);
}

/* The magnitude of a mark that is `excess` over the limit, of which `share` shows. */
static double mark_magnitude(const Finder *finder, double excess, double share) {
    return share > 0 ? finder->limit - excess - 2.5 * log10(share) : INFINITY;
}

static void add_satellite(const Finder *finder, int row, const Apparition *seen) {
    double standard = finder->system->elements->satellites[row].standard_magnitude;
    bool stands_out = standard < BRIGHT_STANDARD_MAGNITUDE || is_named(finder, row);
    bool is_low = dvec_length(seen->state.position) < LOW_ORBITS_KM * orbiter_km(finder->system);
    double excess = (is_low ? finder->swarm_mark : SPARSE_MARK) - SHADOWED_MARK_LOSS * (1 - seen->light);
    DVec3 color = finder->swarm > 0 ? dvec_mix(SHADOWED_MARK, SUNLIT_MARK, seen->light)
                                    : dvec_mix(SUNSET, SUNLIGHT, sqrt(seen->light));
    double mark = mark_magnitude(finder, stands_out ? NAMED_MARK : excess, finder->swarm);
    OrbiterPoint point = {
        .subject = {KIND_SATELLITE, NO_BODY, row}, .color = color, .magnitude = fmin(seen->magnitude, mark)};
    point.has_label = stands_out ? point.magnitude < finder->limit - LABELLED_EXCESS
                                 : seen->magnitude < finder->limit - LABELLED_SATELLITE_EXCESS;
    add_point(finder, point, seen->sight.apparent, seen->state.velocity);
}

static void add_small_body(const Finder *finder, int row, const Apparition *seen) {
    const Orbiter *orbiter = orbiter_at(finder->system, row);
    bool is_comet = orbiter->kind == KIND_COMET, named = is_named(finder, row);
    if (is_comet && finder->found->comets.count < MOST_COMETS &&
        (named || seen->magnitude < finder->limit + COMET_SPARE_MAGNITUDES))
        *ARRAY_PUSH(finder->found->comets) = (CometInSight){row, *seen, named};
    /* From the ground, only what can really be seen is drawn. */
    double mark = mark_magnitude(finder, NAMED_MARK, named && !finder->shot->scene->camera.has_horizon);
    OrbiterPoint point = {.subject = {orbiter->kind, NO_BODY, row},
                          .color = is_comet ? COMA : SUNLIGHT,
                          .magnitude = fmin(seen->magnitude, mark)};
    point.has_label = point.magnitude < finder->limit - LABELLED_EXCESS;
    if (is_comet)
        point.magnitude = fmin(comet_point_magnitude(finder->shot, row, seen), mark);
    add_point(finder, point, seen->sight.apparent,
              dvec_sub(seen->state.velocity, finder->shot->scene->camera.observer.velocity));
}

static void add_exactly(const Finder *finder, int row) {
    Apparition seen = orbiter_see(&finder->shot->scene->camera.observer, row);
    if (seen.is_known)
        (orbiter_at(finder->system, row)->kind == KIND_SATELLITE ? add_satellite : add_small_body)(finder, row, &seen);
}

static bool may_be_in_picture(const Finder *finder, DVec3 from_eye, double doubt) {
    double off_axis = dvec_angle(from_eye, finder->cone.axis);
    return off_axis < finder->cone.radius + sight_angle(doubt, dvec_length(from_eye)) || doubt > dvec_length(from_eye);
}

/* The more marks there are to the pixel, the fainter each is. */
static void plan_swarm(Finder *finder, int count) {
    const Shot *shot = finder->shot;
    const SceneBody *earth = &shot->scene->bodies.items[elements_earth(finder->system)];
    double pixel_radius = shot->bodies.items[elements_earth(finder->system)].pixel_radius;
    if (shot->scene->camera.has_horizon)
        return;
    finder->swarm = smoothstep(SWARM_FROM_RADII, SWARM_WHOLE_RADII, earth->distance / earth->globe.radius) *
                    smoothstep(SWARM_FROM_PIXELS, SWARM_WHOLE_PIXELS, pixel_radius);
    double density = count / (PI * square(pixel_radius));
    finder->swarm_mark = mix(SPARSE_MARK, DENSE_MARK, smoothstep(log(0.002), log(2), log(density)));
}

/* The work is done in km and in TEME, so that only those that show need be turned to the world's axes. */
static void add_crowd_of_satellites(Finder *finder) {
    const System *system = finder->system;
    const Scene *scene = finder->shot->scene;
    Elements *elements = system->elements;
    Rows rows = catalogue_rows(&elements->catalogue, KIND_SATELLITE);
    const SceneBody *earth = &scene->bodies.items[elements_earth(system)];
    if (rows.first == rows.end || earth->distance > 0.1 * orbiter_au(system))
        return;
    plan_swarm(finder, rows.end - rows.first);
    double days = scene->camera.observer.moment.days - earth->sight.delay_days;
    DMat3 teme = elements_teme(elements, days);
    DVec3 eye = dvec_scale(dmat_unapply(teme, earth->seen.centre), -system->unit_km);
    DVec3 to_sun = dvec_unit(dmat_unapply(teme, earth->to_light)), axis = dmat_unapply(teme, finder->cone.axis);
    double least_cosine = cos(finder->cone.radius);
    bool is_magnified = finder->cone.radius < 2 * CONE_MARGIN &&
                        lens_pixel_size(&finder->shot->sky_lens, 1) < 2 * SATELLITE_ABERRATION && finder->swarm == 0;
    /* From the ground, what lies more than a few degrees under the horizon is hidden. */
    bool is_grounded = camera_stands(&scene->camera) && scene_home(scene) == elements_earth(system) &&
                       !scene->camera.ground_is_clear && earth->distance < 1.003 * earth->globe.radius;
    DVec3 up = dvec_unit(eye);
    double least_sine = is_grounded ? -0.15 : -1;

    for (int row = rows.first; row < rows.end; row++) {
        State state;
        if (!elements_satellite_nearly(elements, row, days, &state))
            continue;
        DVec3 from_eye = dvec_sub(state.position, eye);
        double distance = dvec_length(from_eye);
        if (dvec_dot(from_eye, axis) < least_cosine * distance || dvec_dot(from_eye, up) < least_sine * distance ||
            is_named(finder, row))
            continue;
        Shade shade = brightness_shade(state.position, to_sun);
        if (shade.light == 0 && finder->swarm == 0)
            continue;
        if (is_magnified) {
            add_exactly(finder, row);
            continue;
        }
        double phase_angle = acos(clamp(-dvec_dot(from_eye, to_sun) / distance, -1, 1));
        Apparition seen = {.sight.apparent = dvec_scale(dmat_apply(teme, from_eye), orbiter_km(system)),
                           .state = {dvec_scale(state.position, orbiter_km(system)),
                                     dvec_scale(state.velocity, orbiter_km(system) *
                                                                    SECONDS_PER_DAY)}, /* only their lengths are used */
                           .magnitude = brightness_of_satellite(elements->satellites[row].standard_magnitude, distance,
                                                                phase_angle, shade.light),
                           .light = shade.light};
        add_satellite(finder, row, &seen);
    }
}

typedef struct {
    int row;
    double brightest;
} Candidate;

static int brightest_first(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    if (a->brightest == b->brightest)
        return a->row - b->row;
    return a->brightest < b->brightest ? -1 : 1;
}

static Apparition see_on_conic(const Finder *finder, int row, Lookout lookout) {
    const Catalogue *catalogue = &finder->system->elements->catalogue;
    const OsculatingElements *orbit = &catalogue->osculating.items[catalogue_nearest_set(catalogue, row, lookout.days)];
    State state = conic_state(orbit, lookout.days);
    DVec3 from_eye = dvec_sub(state.position, lookout.position_au);
    double au = orbiter_au(finder->system);
    return (Apparition){.sight.apparent = dvec_scale(from_eye, au),
                        .state = {dvec_scale(state.position, au), dvec_scale(state.velocity, au)},
                        .magnitude = brightness_of_small_body(orbiter_at(finder->system, row)->kind, orbit,
                                                              dvec_length(state.position), dvec_length(from_eye),
                                                              dvec_angle(state.position, from_eye)),
                        .light = 1};
}

static void add_crowd_of_small_bodies(const Finder *finder, Lookout lookout) {
    const System *system = finder->system;
    const Catalogue *catalogue = &system->elements->catalogue;
    const Sieve *sieve = shortlist_find(&system->elements->shortlist, catalogue, lookout);
    ARRAY(Candidate) candidates = {0};
    for (int i = 0; i < sieve->rows.count; i++) {
        int row = sieve->rows.items[i];
        bool is_comet = orbiter_at(system, row)->kind == KIND_COMET; /* its tail may reach into the picture */
        if (!scene_shows(finder->shot->scene, is_comet ? LAYER_COMETS : LAYER_ASTEROIDS) || is_named(finder, row) ||
            orbiter_as_body(system, row) != NO_BODY)
            continue;
        Estimate estimate = shortlist_estimate(catalogue, row, lookout);
        if (estimate.brightest < (is_comet ? lookout.faintest : finder->limit + FADE_MAGNITUDES) &&
            (is_comet || may_be_in_picture(finder, estimate.from_eye_au, estimate.doubt_au)))
            *ARRAY_PUSH(candidates) = (Candidate){row, estimate.brightest};
    }
    if (candidates.count > 1)
        qsort(candidates.items, (size_t)candidates.count, sizeof *candidates.items, brightest_first);
    for (int i = 0; i < candidates.count; i++) {
        int row = candidates.items[i].row;
        Apparition seen = i < MOST_INTEGRATED ? orbiter_see(&finder->shot->scene->camera.observer, row)
                                              : see_on_conic(finder, row, lookout);
        add_small_body(finder, row, &seen);
    }
    free(candidates.items);
}

/* Over the belt, each comet that the user has brought has a mark. */
static void mark_comets(const Finder *finder, Lookout lookout) {
    Rows rows = catalogue_rows(&finder->system->elements->catalogue, KIND_COMET);
    OrbiterPoint point = {.color = COMA, .magnitude = mark_magnitude(finder, SPARSE_MARK, finder->overview)};
    for (int row = rows.first; row < rows.end; row++) {
        if (orbiter_at(finder->system, row)->source == SOURCE_SHIPPED || is_named(finder, row))
            continue;
        Apparition seen = see_on_conic(finder, row, lookout);
        point.subject = (Subject){KIND_COMET, NO_BODY, row};
        if (seen.magnitude > finder->limit)
            add_point(finder, point, seen.sight.apparent, seen.state.velocity);
    }
}

static double find_overview(const Shot *shot) {
    const Camera *camera = &shot->scene->camera;
    if (camera->has_horizon || camera->rides)
        return 0;
    double distance = shot->scene->bodies.items[scene_home(shot->scene)].distance;
    double height_au = shot->lens.height * lens_pixel_size(&shot->lens, distance) / orbiter_au(shot->scene->system);
    return smoothstep(BELT_FROM_AU, BELT_WHOLE_AU, height_au);
}

static Layer layer_of(Kind kind) { return (Layer)(LAYER_SATELLITES + kind - KIND_SATELLITE); }

void orbiter_points_find(OrbiterPoints *found, const Shot *shot, const View *view) {
    const Scene *scene = shot->scene;
    const System *system = scene->system;
    orbiter_points_clear(found);
    /* Between two scales, only the bodies have a place. */
    if (!system->elements || scene->camera.observer.moment.other)
        return;
    Finder finder = {.found = found, .shot = shot, .system = system, .limit = shot->exposure.star_limit};
    finder.named_count = view_named_orbiters(view, finder.named);
    finder.cone = shot_sky_cone(shot);
    finder.cone.radius = lens_has_sky(&shot->lens) ? fmin(finder.cone.radius + CONE_MARGIN, PI) : PI;
    finder.overview = find_overview(shot);
    found->belt = scene_shows(scene, LAYER_ASTEROIDS) ? finder.overview : 0;

    if (scene_shows(scene, LAYER_SATELLITES))
        add_crowd_of_satellites(&finder);
    for (int i = 0; i < finder.named_count; i++) {
        bool is_underfoot = scene->camera.rides && subject_same(finder.named[i], view->place.ride);
        if (!is_underfoot && scene_shows(scene, layer_of(finder.named[i].kind)))
            add_exactly(&finder, finder.named[i].row);
    }
    DVec3 from_sun = dvec_sub(scene->camera.pose.eye, scene->bodies.items[elements_sun(system)].globe.centre);
    Lookout lookout = {dvec_scale(from_sun, 1 / orbiter_au(system)), scene->camera.observer.moment.days,
                       finder.limit + COMET_SPARE_MAGNITUDES};
    if (scene_shows(scene, LAYER_COMETS) || scene_shows(scene, LAYER_ASTEROIDS))
        add_crowd_of_small_bodies(&finder, lookout);
    if (finder.overview > 0 && scene_shows(scene, LAYER_COMETS))
        mark_comets(&finder, lookout);
}

void orbiter_points_clear(OrbiterPoints *found) {
    found->points.count = found->comets.count = 0;
    found->belt = found->pixels_a_day = 0;
}

void orbiter_points_free(OrbiterPoints *found) {
    free(found->points.items);
    free(found->comets.items);
}
