/* The symbols C1 to C5, D2 to D4, xi and eta, and all the numbers, are those of Spacetrack Report 3. */
#include "elements/sgp4_drag.h"

#include "base/dvec.h"

/* The heights of q0 and s in the law of density. */
#define Q0_KM 120.0
#define USUAL_S_KM 78.0
#define LOWEST_S_KM 20.0
/* Below this perigee, the series are cut short. */
#define LOW_PERIGEE_KM 220.0
/* Terms that divide by the eccentricity are left out below this. */
#define NEARLY_CIRCULAR 1e-4
/* Drag may take the eccentricity a little below zero before the orbit is given up. */
#define LOST_ECCENTRICITY (-0.001)
#define LEAST_ECCENTRICITY 1e-6

/* The air as one orbit meets it. */
typedef struct {
    double s;
    double xi;      /* 1 / (a - s) */
    double eta;     /* a e xi */
    double psi2;    /* |1 - eta^2| */
    double density; /* at r = a */
    double drag;    /* B* density / psi^7, which is a factor of C1, B* C4 and B* C5 */
} Atmosphere;

static double cube(double x) { return x * x * x; }

static double perigee_height_km(const Sgp4Orbit *orbit) {
    return (orbit->semi_major_axis * (1 - orbit->eccentricity) - 1) * WGS72_RADIUS_KM;
}

/* The density is infinite at s, so s is lowered to stay under a low perigee. */
static Atmosphere atmosphere_for(const Sgp4Orbit *orbit, double b_star) {
    double s_km = clamp(perigee_height_km(orbit) - USUAL_S_KM, LOWEST_S_KM, USUAL_S_KM);
    Atmosphere air = {.s = 1 + s_km / WGS72_RADIUS_KM};
    air.xi = 1 / (orbit->semi_major_axis - air.s);
    air.eta = orbit->semi_major_axis * orbit->eccentricity * air.xi;
    air.psi2 = fabs(1 - square(air.eta));
    air.density = pow((Q0_KM - s_km) / WGS72_RADIUS_KM * air.xi, 4);
    air.drag = b_star * air.density / pow(air.psi2, 3.5);
    return air;
}

/* C1. Like the next, it has a part for a round Earth and a part for the equator's bulge. */
static double shrinking_rate(const Sgp4Orbit *orbit, Atmosphere air) {
    double eta2 = square(air.eta), cos2_i = square(cos(orbit->inclination));
    double sphere = orbit->semi_major_axis * (1 + 1.5 * eta2 + orbit->eccentricity * air.eta * (4 + eta2));
    double bulge = 0.375 * (3 * cos2_i - 1) * (8 + 24 * eta2 + 3 * square(eta2));
    return air.drag * orbit->mean_motion * (sphere + WGS72_J2 * air.xi / air.psi2 * bulge);
}

/* B* C4. */
static double rounding_rate(const Sgp4Orbit *orbit, Atmosphere air) {
    double e = orbit->eccentricity, eta2 = square(air.eta), e_eta = e * air.eta;
    double cos2_i = square(cos(orbit->inclination));
    double sphere = orbit->semi_major_axis * (air.eta * (2 + eta2 / 2) + e * (0.5 + 2 * eta2));
    double bulge = 3 * (1 - 3 * cos2_i) * (1 + 1.5 * eta2 - e_eta * (2 + eta2 / 2)) +
                   0.75 * (1 - cos2_i) * (2 * eta2 - e_eta * (1 + eta2)) * cos(2 * orbit->perigee);
    return 2 * air.drag * orbit->mean_motion * (1 - e * e) * (sphere - WGS72_J2 * air.xi / air.psi2 * bulge);
}

/* The decay quickens as the satellite sinks into thicker air. */
static void add_higher_powers(Sgp4Drag *drag, double a, double c1, Atmosphere air) {
    double d2 = 4 * a * air.xi * square(c1);
    double d3 = 4.0 / 3 * a * square(air.xi) * (17 * a + air.s) * cube(c1);
    double d4 = 2.0 / 3 * square(a) * cube(air.xi) * (221 * a + 31 * air.s) * pow(c1, 4);
    drag->shrinking[2] = -d2;
    drag->shrinking[3] = -d3;
    drag->shrinking[4] = -d4;
    drag->lead[3] = d2 + 2 * square(c1);
    drag->lead[4] = (3 * d3 + 12 * c1 * d2 + 10 * cube(c1)) / 4;
    drag->lead[5] = (3 * d4 + 12 * c1 * d3 + 6 * square(d2) + 30 * square(c1) * d2 + 15 * pow(c1, 4)) / 5;
}

/* How the density that has been met varies round the orbit. */
static double density_round_orbit(double eta, double mean_anomaly) { return cube(1 + eta * cos(mean_anomaly)); }

/* Most of the drag comes near perigee, so the orbit changes unevenly in each revolution. */
static void add_swings(Sgp4Drag *drag, const Sgp4Orbit *orbit, double b_star, Atmosphere air) {
    double e = orbit->eccentricity, eta = air.eta;
    drag->eta = eta;
    drag->density_at_epoch = density_round_orbit(eta, orbit->mean_anomaly);
    drag->sine_at_epoch = sin(orbit->mean_anomaly);
    drag->eccentricity_swing = /* B* C5 */
        2 * air.drag * orbit->semi_major_axis * (1 - e * e) * (1 + 2.75 * eta * (eta + e) + e * cube(eta));
    if (e <= NEARLY_CIRCULAR)
        return;
    double c3 = -2 * air.density * air.xi * WGS72_J3 / WGS72_J2 * orbit->mean_motion * sin(orbit->inclination) / e;
    drag->perigee_rate = -b_star * c3 * cos(orbit->perigee);
    drag->perigee_swing = 2.0 / 3 * b_star * air.density / (e * eta);
}

Sgp4Drag sgp4_drag_make(const Sgp4Orbit *epoch, double b_star, bool is_deep_space) {
    Atmosphere air = atmosphere_for(epoch, b_star);
    double a = epoch->semi_major_axis, c1 = shrinking_rate(epoch, air);
    Sgp4Drag drag = {
        .shrinking = {1, -c1},
        .lead = {0, 0, 1.5 * c1},
        .eccentricity_rate = -rounding_rate(epoch, air),
        .node_per_minute_squared = -5.25 * WGS72_J2 * epoch->mean_motion * cos(epoch->inclination) * c1 /
                                   (square(a) * (1 - square(epoch->eccentricity))),
    };
    if (!is_deep_space && perigee_height_km(epoch) >= LOW_PERIGEE_KM) {
        add_higher_powers(&drag, a, c1, air);
        add_swings(&drag, epoch, b_star, air);
    }
    return drag;
}

bool sgp4_drag_apply(const Sgp4Drag *drag, const Sgp4Orbit *epoch, double minutes, Sgp4Orbit *orbit) {
    /* Once the series has passed through zero, its square would raise a fallen satellite again. */
    double shrinking = polynomial(minutes, drag->shrinking, SGP4_SHRINKING_TERMS);
    if (shrinking <= 0)
        return false;
    orbit->semi_major_axis *= square(shrinking);

    /* The perigee turns under the satellite, which stays where it is. */
    double density_change = density_round_orbit(drag->eta, orbit->mean_anomaly) - drag->density_at_epoch;
    double turn = drag->perigee_rate * minutes + drag->perigee_swing * density_change;
    orbit->perigee += turn;
    orbit->mean_anomaly -= turn;

    double e = orbit->eccentricity + drag->eccentricity_rate * minutes -
               drag->eccentricity_swing * (sin(orbit->mean_anomaly) - drag->sine_at_epoch);
    orbit->eccentricity = fmax(e, LEAST_ECCENTRICITY);
    orbit->mean_anomaly += epoch->mean_motion * polynomial(minutes, drag->lead, SGP4_LEAD_TERMS);
    return e >= LOST_ECCENTRICITY && e < 1;
}
