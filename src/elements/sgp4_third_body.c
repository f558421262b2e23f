/* The numbers are those of Spacetrack Report 3. Element sets are fitted with this rough Sun and Moon, so Vantage's own
 * ephemeris would give worse answers. */
#include "elements/sgp4_third_body.h"

#include "base/dvec.h"
#include "world/clock.h"

#include <stdbool.h>

#define COS_OBLIQUITY 0.91744867
#define SIN_OBLIQUITY 0.39785416
/* So near the equator, the node is given no secular rate. It is 3 degrees. */
#define NEARLY_EQUATORIAL 5.2359877e-2
/* Below this inclination, the periodic terms are added in Lyddane's way. */
#define LYDDANE_INCLINATION 0.2

/* The Sun or the Moon, on its orbit round the Earth. */
typedef struct {
    DMat3 axes;      /* x is toward its perigee, and z is the pole of its orbit */
    double strength; /* of its tide, in radians a minute */
    double mean_anomaly, mean_motion, eccentricity;
} Perturber;

static DMat3 about_x(double cosine, double sine) { return (DMat3){{1, 0, 0}, {0, cosine, sine}, {0, -sine, cosine}}; }
static DMat3 about_z(double cosine, double sine) { return (DMat3){{cosine, sine, 0}, {-sine, cosine, 0}, {0, 0, 1}}; }

static DMat3 orbit_axes(double node, double inclination, double perigee) {
    return dmat_mul(dmat_rz(node), dmat_mul(dmat_rx(inclination), dmat_rz(perigee)));
}

static Perturber sun_at(double days_from_1900) {
    DMat3 to_perigee = about_z(0.1945905, -0.98088458);
    return (Perturber){
        .axes = dmat_mul(about_x(COS_OBLIQUITY, SIN_OBLIQUITY), to_perigee),
        .strength = 2.9864797e-6,
        .mean_anomaly = fmod(6.2565837 + 0.017201977 * days_from_1900, TAU),
        .mean_motion = 1.19459e-5,
        .eccentricity = 0.01675,
    };
}

/* The Moon's orbit is known on the ecliptic. The spherical triangle of the equinox and the orbit's two nodes carries it
 * to the equator. */
static Perturber moon_at(double days_from_1900) {
    double ecliptic_node = 4.5236020 - 9.2422029e-4 * days_from_1900;
    double perigee_longitude = 5.8351514 + 0.0019443680 * days_from_1900;
    double mean_longitude = 4.7199672 + 0.22997150 * days_from_1900;

    double inclination = acos(0.91375164 - 0.03568096 * cos(ecliptic_node));
    double sine_ratio = sin(ecliptic_node) / sin(inclination);
    double node = asin(0.089683511 * sine_ratio);
    double between_nodes = atan2(SIN_OBLIQUITY * sine_ratio,
                                 cos(node) * cos(ecliptic_node) + COS_OBLIQUITY * sin(node) * sin(ecliptic_node));
    return (Perturber){
        .axes = orbit_axes(node, inclination, between_nodes + perigee_longitude - ecliptic_node),
        .strength = 4.7968065e-7,
        .mean_anomaly = fmod(mean_longitude - perigee_longitude, TAU),
        .mean_motion = 1.5835218e-4,
        .eccentricity = 0.05490,
    };
}

static Sgp4Change add_scaled(Sgp4Change sum, Sgp4Change term, double factor) {
    sum.eccentricity += factor * term.eccentricity;
    sum.inclination += factor * term.inclination;
    sum.mean_anomaly += factor * term.mean_anomaly;
    sum.tilt += factor * term.tilt;
    sum.spin += factor * term.spin;
    return sum;
}

/* Lagrange's equations for the averaged tide: how the elements change while the body moves on by a radian. It lies in
 * the direction `d`, in axes where x is toward the satellite's perigee and z is the pole of the satellite's orbit. */
static Sgp4Change tidal_rates(const Sgp4Orbit *orbit, double strength, DVec3 d) {
    double e = orbit->eccentricity, e2 = e * e, beta = sqrt(1 - e2), scale = 2 * strength / orbit->mean_motion;
    double along_apsides = 12 * square(d.x) - 3 * square(d.y);
    double in_plane = 6 * (square(d.x) + square(d.y));
    /* The torque that tips the plane is greater for a pull along the ellipse than for one across it. */
    double long_arm = (1 + 4 * e2) * d.x, short_arm = (1 - e2) * d.y, tipping = 3 * scale * d.z / beta;
    return (Sgp4Change){
        .eccentricity = -15 * scale * e * beta * d.x * d.y,
        .inclination = tipping * (long_arm * cos(orbit->perigee) - short_arm * sin(orbit->perigee)),
        .tilt = tipping * (long_arm * sin(orbit->perigee) + short_arm * cos(orbit->perigee)),
        .mean_anomaly = -scale * (in_plane + (1 + e2) * along_apsides - 7 - 3 * e2),
        .spin = scale * beta * (along_apsides - 3),
    };
}

/* A rate is mean + A cos 2f + B sin 2f, so three directions fix it. Its waves integrate to (A sin 2f - B cos 2f) / 2.
 * The mean is added to `secular`, as a change in a minute. */
static Sgp4Waves perturb(const Sgp4Orbit *orbit, Perturber body, Sgp4Change *secular) {
    DMat3 axes = orbit_axes(orbit->node, orbit->inclination, orbit->perigee);
    DVec3 x = dmat_unapply(axes, body.axes.x), y = dmat_unapply(axes, body.axes.y);
    Sgp4Change at_0 = tidal_rates(orbit, body.strength, x);
    Sgp4Change at_45 = tidal_rates(orbit, body.strength, dvec_scale(dvec_add(x, y), sqrt(0.5)));
    Sgp4Change at_90 = tidal_rates(orbit, body.strength, y);

    const Sgp4Change none = {0};
    Sgp4Change mean = add_scaled(add_scaled(none, at_0, 0.5), at_90, 0.5);
    Sgp4Change a = add_scaled(at_0, mean, -1), b = add_scaled(at_45, mean, -1);
    *secular = add_scaled(*secular, mean, body.mean_motion);

    /* The body's distance varies too, which makes a wave once in each of its revolutions. */
    double e2 = square(orbit->eccentricity), nearing = body.eccentricity * body.strength / orbit->mean_motion;
    return (Sgp4Waves){
        .mean_anomaly = body.mean_anomaly,
        .mean_motion = body.mean_motion,
        .eccentricity = body.eccentricity,
        .cos_2f = add_scaled(none, b, -0.5),
        .sin_2f = add_scaled(none, a, 0.5),
        .sin_f = {.mean_anomaly = 6 * nearing * (7 + 3 * e2), .spin = -18 * nearing * sqrt(1 - e2)},
    };
}

static Sgp4Orbit to_rates(Sgp4Change secular, double inclination) {
    bool has_node = inclination >= NEARLY_EQUATORIAL && inclination <= PI - NEARLY_EQUATORIAL;
    double node_rate = has_node ? secular.tilt / sin(inclination) : 0;
    return (Sgp4Orbit){
        .eccentricity = secular.eccentricity,
        .inclination = secular.inclination,
        .node = node_rate,
        .perigee = secular.spin - node_rate * cos(inclination),
        .mean_anomaly = secular.mean_anomaly,
    };
}

Sgp4ThirdBodies sgp4_third_bodies_make(const Sgp4Orbit *epoch, double epoch_utc) {
    double days_from_1900 = epoch_utc + DAYS_PER_CENTURY;
    const Perturber perturbers[SGP4_THIRD_BODIES] = {sun_at(days_from_1900), moon_at(days_from_1900)};
    Sgp4ThirdBodies bodies;
    Sgp4Change secular = {0};
    for (int i = 0; i < SGP4_THIRD_BODIES; i++)
        bodies.waves[i] = perturb(epoch, perturbers[i], &secular);
    bodies.secular_rates = to_rates(secular, epoch->inclination);
    return bodies;
}

static Sgp4Change add_waves(Sgp4Change sum, const Sgp4Waves *waves, double minutes) {
    double mean_anomaly = waves->mean_anomaly + waves->mean_motion * minutes;
    double f = mean_anomaly + 2 * waves->eccentricity * sin(mean_anomaly);
    double sin_f = sin(f), cos_f = cos(f);
    sum = add_scaled(sum, waves->cos_2f, 1 - 2 * square(sin_f));
    sum = add_scaled(sum, waves->sin_2f, 2 * sin_f * cos_f);
    return add_scaled(sum, waves->sin_f, sin_f);
}

/* The inclination has been changed already. Where it is small, dividing by its sine would not do. Lyddane moves the
 * orbit's pole instead, and finds the node from that. His last term depends on which turn the node is counted in. */
static void turn_node_and_perigee(Sgp4Orbit *orbit, Sgp4Change change) {
    double sin_i = sin(orbit->inclination), cos_i = cos(orbit->inclination);
    double node_change;
    if (orbit->inclination >= LYDDANE_INCLINATION) {
        node_change = change.tilt / sin_i;
    } else {
        node_change = atan2(change.tilt, sin_i + change.inclination * cos_i);
        orbit->perigee -= change.inclination * sin_i * fmod(orbit->node, TAU);
    }
    orbit->node += node_change;
    orbit->perigee += change.spin - node_change * cos_i;
}

void sgp4_third_bodies_apply(const Sgp4ThirdBodies *bodies, double minutes, Sgp4Orbit *orbit) {
    Sgp4Change change = {0};
    for (int i = 0; i < SGP4_THIRD_BODIES; i++)
        change = add_waves(change, &bodies->waves[i], minutes);
    orbit->eccentricity += change.eccentricity;
    orbit->inclination += change.inclination;
    orbit->mean_anomaly += change.mean_anomaly;
    turn_node_and_perigee(orbit, change);
}
