/* SGP4 goes from mean elements to a place by putting back what was averaged out of them, the slowest changes first:
 *
 *   secular terms, which grow with time: the Earth's bulge, drag, and in deep space the Sun, the Moon and resonance;
 *   long-period terms: the Sun and Moon again, and the Earth's pear shape;
 *   Kepler's equation, for the place on the ellipse that results;
 *   short-period terms, from the bulge, which come round twice in a revolution.
 *
 * With the parts for deep space it is called SDP4. The theory is that of Hoots and Roehrich's Spacetrack Report 3
 * (1980) and of Hoots, Schumacher and Glover (2004), as corrected by Vallado, Crawford, Hujsak and Kelso (2006), in
 * their "improved" mode. The units are those of sgp4_orbit.h. */
#include "elements/sgp4.h"

#include "base/memory.h"
#include "elements/sgp4_drag.h"
#include "elements/sgp4_resonance.h"
#include "elements/sgp4_third_body.h"
#include "world/clock.h"

#include <erfa.h>

/* The square root of GM, which the papers call ke. */
#define ROOT_GM (60 * sqrt(EARTH_GM / (WGS72_RADIUS_KM * WGS72_RADIUS_KM * WGS72_RADIUS_KM)))
#define DEEP_SPACE_PERIOD_MINUTES 225.0
/* 1 + cos i is a divisor, and is zero for an orbit that goes backward round the equator. */
#define LEAST_ONE_PLUS_COSINE 1.5e-12
#define KEPLER_TOLERANCE 1e-12
#define KEPLER_LONGEST_STEP 0.95
enum { KEPLER_MOST_STEPS = 30 };

struct Sgp4 {
    bool is_orbit, is_deep_space;
    Sgp4Orbit epoch, secular_rates;
    Sgp4Drag drag;
    Sgp4ThirdBodies third_bodies; /* this and the next are zero unless it is in deep space */
    Sgp4Resonance resonance;
};

/* Where the satellite is and how it moves, in polar coordinates in the plane of its orbit. */
typedef struct {
    double node, inclination;
    double radius, angle; /* from the node: the argument of latitude */
    double outward_speed, forward_speed;
} PolarState;

/* Kepler's third law, both ways. */
static double axis_for(double mean_motion) { return cbrt(square(ROOT_GM / mean_motion)); }
static double mean_motion_for(double axis) { return ROOT_GM / (axis * sqrt(axis)); }

static double semi_latus_rectum(const Sgp4Orbit *orbit) {
    return orbit->semi_major_axis * (1 - square(orbit->eccentricity));
}

/* A set gives the mean motion as Kozai defined it. The theory is Brouwer's, whose mean motion differs by a term in J2.
 */
static Sgp4Orbit recover_orbit(const MeanElements *elements) {
    double kozai_motion = elements->mean_motion * TAU / MINUTES_PER_DAY, kozai_axis = axis_for(kozai_motion);
    double bulge =
        0.75 * WGS72_J2 * (3 * square(cos(elements->inclination)) - 1) / pow(1 - square(elements->eccentricity), 1.5);
    double delta = bulge / square(kozai_axis);
    double better_axis = kozai_axis * (1 - delta / 3 - square(delta) - 134.0 / 81 * pow(delta, 3));
    double mean_motion = kozai_motion / (1 + bulge / square(better_axis));
    return (Sgp4Orbit){
        .eccentricity = elements->eccentricity,
        .inclination = elements->inclination,
        .node = elements->node,
        .perigee = elements->perigee,
        .mean_anomaly = elements->mean_anomaly,
        .mean_motion = mean_motion,
        .semi_major_axis = axis_for(mean_motion),
    };
}

/* Brouwer's secular rates. Each has a term in J2 and one in its square, and two have a term in J4. */
static Sgp4Orbit zonal_rates(const Sgp4Orbit *orbit) {
    double n = orbit->mean_motion, beta = sqrt(1 - square(orbit->eccentricity));
    double c = cos(orbit->inclination), c2 = c * c, c4 = c2 * c2, p2 = square(semi_latus_rectum(orbit));
    double j2 = 0.75 * WGS72_J2 / p2;
    double j2_j2 = 3.0 / 64 * square(WGS72_J2 / p2);
    double j4 = -15.0 / 32 * WGS72_J4 / square(p2);
    return (Sgp4Orbit){
        .mean_anomaly = n * (1 + beta * (j2 * (3 * c2 - 1) + j2_j2 * (13 - 78 * c2 + 137 * c4))),
        .perigee = n * (j2 * (5 * c2 - 1) + j2_j2 * (7 - 114 * c2 + 395 * c4) + j4 * (3 - 36 * c2 + 49 * c4)),
        .node = n * c * (-2 * j2 + 8 * j2_j2 * (4 - 19 * c2) + 2 * j4 * (3 - 7 * c2)),
    };
}

static void prepare_deep_space(Sgp4 *model, double epoch_utc) {
    Sgp4Orbit zonal = model->secular_rates;
    model->third_bodies = sgp4_third_bodies_make(&model->epoch, epoch_utc);
    model->secular_rates = sgp4_orbit_advance(zonal, model->third_bodies.secular_rates, 1); /* their sum */
    model->resonance =
        sgp4_resonance_make(&model->epoch, &zonal, &model->secular_rates, sgp4_sidereal_angle(epoch_utc));
}

Sgp4 *sgp4_create(const MeanElements *elements) {
    Sgp4 *model = memory_zeroed(1, sizeof *model);
    model->epoch = recover_orbit(elements);
    model->is_orbit = elements->mean_motion > 0 && model->epoch.mean_motion > 0 && elements->eccentricity >= 0 &&
                      elements->eccentricity < 1;
    if (!model->is_orbit)
        return model;
    model->is_deep_space = TAU / model->epoch.mean_motion >= DEEP_SPACE_PERIOD_MINUTES;
    model->secular_rates = zonal_rates(&model->epoch);
    model->drag = sgp4_drag_make(&model->epoch, elements->drag, model->is_deep_space);
    if (model->is_deep_space)
        prepare_deep_space(model, elements->epoch_utc);
    return model;
}

static bool add_secular_terms(const Sgp4 *model, double minutes, Sgp4Orbit *orbit) {
    *orbit = sgp4_orbit_advance(*orbit, model->secular_rates, minutes);
    orbit->node += model->drag.node_per_minute_squared * square(minutes); /* the resonance needs the whole node */
    if (model->resonance.revolutions) {
        if (!sgp4_resonance_apply(&model->resonance, minutes, orbit))
            return false;
        orbit->semi_major_axis = axis_for(orbit->mean_motion);
    }
    if (!sgp4_drag_apply(&model->drag, &model->epoch, minutes, orbit))
        return false;
    orbit->mean_motion = mean_motion_for(orbit->semi_major_axis);
    return true;
}

static bool add_sun_and_moon(const Sgp4 *model, double minutes, Sgp4Orbit *orbit) {
    sgp4_third_bodies_apply(&model->third_bodies, minutes, orbit);
    if (orbit->inclination < 0) {
        /* The plane has tipped through the equator, so its nodes change places. */
        orbit->inclination = -orbit->inclination;
        orbit->node += PI;
        orbit->perigee -= PI;
    }
    return orbit->eccentricity >= 0 && orbit->eccentricity < 1;
}

/* J3, the Earth's pear shape, shifts the ellipse north or south. The shift is added to the eccentricity as a vector,
 * with x toward the node, since a circle has no perigee to move. */
static bool add_long_period_terms(Sgp4Orbit *orbit) {
    double cos_i = cos(orbit->inclination);
    double shift = -0.5 * WGS72_J3 / WGS72_J2 * sin(orbit->inclination) / semi_latus_rectum(orbit);
    double e_x = orbit->eccentricity * cos(orbit->perigee);
    double e_y = orbit->eccentricity * sin(orbit->perigee) + shift;
    double lead = 0.5 * shift * e_x * (3 + 5 * cos_i) / fmax(1 + cos_i, LEAST_ONE_PLUS_COSINE);
    double from_node = orbit->mean_anomaly + orbit->perigee + lead;

    orbit->eccentricity = sqrt(square(e_x) + square(e_y));
    orbit->perigee = atan2(e_y, e_x);
    orbit->mean_anomaly = from_node - orbit->perigee;
    return orbit->eccentricity < 1;
}

/* Solves Kepler's equation by Newton's method, whose steps are kept short lest they overshoot on a long ellipse. */
static double eccentric_anomaly(double mean_anomaly, double e) {
    double target = TAU * fraction(mean_anomaly / TAU), anomaly = target;
    for (int i = 0; i < KEPLER_MOST_STEPS; i++) {
        double step = (target - anomaly + e * sin(anomaly)) / (1 - e * cos(anomaly));
        anomaly += clamp(step, -KEPLER_LONGEST_STEP, KEPLER_LONGEST_STEP);
        if (fabs(step) < KEPLER_TOLERANCE)
            break;
    }
    return anomaly;
}

static PolarState place_on_ellipse(const Sgp4Orbit *orbit) {
    double a = orbit->semi_major_axis, e = orbit->eccentricity, beta = sqrt(1 - e * e);
    double anomaly = eccentric_anomaly(orbit->mean_anomaly, e), sine = sin(anomaly), cosine = cos(anomaly);
    double radius = a * (1 - e * cosine), speed = ROOT_GM * sqrt(a) / radius;
    return (PolarState){
        .node = orbit->node,
        .inclination = orbit->inclination,
        .radius = radius,
        .angle = orbit->perigee + atan2(beta * sine, cosine - e),
        .outward_speed = speed * e * sine,
        .forward_speed = speed * beta,
    };
}

/* The satellite crosses the equator's bulge twice in each revolution. */
static PolarState add_short_period_terms(PolarState state, const Sgp4Orbit *orbit) {
    double p = semi_latus_rectum(orbit), beta = sqrt(1 - square(orbit->eccentricity));
    double cos_i = cos(orbit->inclination), sin_i = sin(orbit->inclination), c2 = square(cos_i), s2 = square(sin_i);
    double cos_2u = cos(2 * state.angle), sin_2u = sin(2 * state.angle);
    double length = 0.5 * WGS72_J2 / p, angle = length / p, speed = length * orbit->mean_motion;

    state.radius += 0.5 * length * s2 * cos_2u - 1.5 * angle * beta * (3 * c2 - 1) * state.radius;
    state.angle -= 0.25 * angle * (7 * c2 - 1) * sin_2u;
    state.node += 1.5 * angle * cos_i * sin_2u;
    state.inclination += 1.5 * angle * cos_i * sin_i * cos_2u;
    state.outward_speed -= speed * s2 * sin_2u;
    state.forward_speed += speed * (s2 * cos_2u + 1.5 * (3 * c2 - 1));
    return state;
}

static void to_teme(PolarState state, DVec3 *position_km, DVec3 *velocity_km_s) {
    double cos_i = cos(state.inclination), cos_u = cos(state.angle), sin_u = sin(state.angle);
    DVec3 to_node = dvec(cos(state.node), sin(state.node), 0);
    DVec3 to_summit = dvec(-to_node.y * cos_i, to_node.x * cos_i, sin(state.inclination));
    DVec3 outward = dvec_along(dvec_scale(to_node, cos_u), to_summit, sin_u);
    DVec3 forward = dvec_along(dvec_scale(to_node, -sin_u), to_summit, cos_u);
    DVec3 velocity = dvec_along(dvec_scale(outward, state.outward_speed), forward, state.forward_speed);
    *position_km = dvec_scale(outward, state.radius * WGS72_RADIUS_KM);
    *velocity_km_s = dvec_scale(velocity, WGS72_RADIUS_KM / 60);
}

bool sgp4_state(const Sgp4 *model, double minutes_from_epoch, DVec3 *position, DVec3 *velocity) {
    *position = *velocity = dvec(0, 0, 0);
    Sgp4Orbit orbit = model->epoch;
    if (!model->is_orbit || !add_secular_terms(model, minutes_from_epoch, &orbit))
        return false;
    if (model->is_deep_space && !add_sun_and_moon(model, minutes_from_epoch, &orbit))
        return false;
    if (!add_long_period_terms(&orbit))
        return false;
    PolarState state = add_short_period_terms(place_on_ellipse(&orbit), &orbit);

    DVec3 km, km_s;
    to_teme(state, &km, &km_s);
    bool is_finite = isfinite(dvec_dot(km, km) + dvec_dot(km_s, km_s)); /* absurd elements can overflow */
    if (!is_finite || state.radius < 1)
        return false;
    *position = km;
    *velocity = km_s;
    return true;
}

double sgp4_sidereal_angle(double ut1_days) { return eraGmst82(J2000_JD, ut1_days); }
