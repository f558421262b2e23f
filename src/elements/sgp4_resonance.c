/* A term is the product of a harmonic of the Earth's gravity and of Kaula's functions F of the inclination and G of the
 * eccentricity. The numbers, and the indices in the names, are those of Spacetrack Report 3. */
#include "elements/sgp4_resonance.h"

#include "base/dvec.h"
#include "base/memory.h"
#include "world/clock.h"

#define EARTH_RADIANS_A_MINUTE 4.37526908801129966e-3
#define STEP_MINUTES 720.0
#define LONGEST_MINUTES (DAYS_PER_CENTURY * MINUTES_PER_DAY)

typedef struct {
    int degree, order;
    double size, phase;
} Harmonic;

static const Harmonic J22 = {2, 2, 1.7891679e-6, 5.7686396};
static const Harmonic J31 = {3, 1, 2.1460748e-6, 0.13130908};
static const Harmonic J32 = {3, 2, 3.7393792e-7, 0.95240898};
static const Harmonic J33 = {3, 3, 2.2123015e-7, 3 * 0.37448087};
static const Harmonic J44 = {4, 4, 7.3636953e-9, 1.8014998};
static const Harmonic J52 = {5, 2, 1.1428639e-7, 1.0508330};
static const Harmonic J54 = {5, 4, 2.1765803e-9, 4.4108898};

typedef struct {
    Harmonic harmonic;
    int perigees;
    double f, g;
} Row;

/* For the orbits of half a day, G is fitted with a cubic in each range of the eccentricity. */
enum { CUBIC = 4 };

typedef struct {
    double up_to, coefficients[CUBIC];
} Fit;

/* A range includes its upper end, but 0.7 itself belongs to the range above. */
#define UNDER_0_7 (0.7 - 1e-15)

static const Fit G211[] = {{0.65, {3.616, -13.2470, 16.2900}}, {1, {-72.099, 331.819, -508.738, 266.724}}};
static const Fit G310[] = {{0.65, {-19.302, 117.3900, -228.4190, 156.5910}},
                           {1, {-346.844, 1582.851, -2415.925, 1246.113}}};
static const Fit G322[] = {{0.65, {-18.9068, 109.7927, -214.6334, 146.5816}},
                           {1, {-342.585, 1554.908, -2366.899, 1215.972}}};
static const Fit G410[] = {{0.65, {-41.122, 242.6940, -471.0940, 313.9530}},
                           {1, {-1052.797, 4758.686, -7193.992, 3651.957}}};
static const Fit G422[] = {{0.65, {-146.407, 841.8800, -1629.014, 1083.4350}},
                           {1, {-3581.690, 16178.110, -24462.770, 12422.520}}};
static const Fit G520[] = {{0.65, {-532.114, 3017.977, -5740.032, 3708.2760}},
                           {0.715, {1464.74, -4664.75, 3763.64}},
                           {1, {-5149.66, 29936.92, -54087.36, 31324.56}}};
static const Fit G521[] = {{UNDER_0_7, {-822.71072, 4568.6173, -8491.4146, 5337.524}},
                           {1, {-51752.104, 218913.95, -309468.16, 146349.42}}};
static const Fit G532[] = {{UNDER_0_7, {-853.66600, 4690.2500, -8624.7700, 5341.4}},
                           {1, {-40023.880, 170470.89, -242699.48, 115605.82}}};
static const Fit G533[] = {{UNDER_0_7, {-919.22770, 4988.6100, -9064.7700, 5542.21}},
                           {1, {-37995.780, 161616.52, -229838.20, 109377.94}}};

static double fitted(const Fit *fit, double eccentricity) {
    while (fit->up_to < 1 && eccentricity > fit->up_to)
        fit++;
    return polynomial(eccentricity, fit->coefficients, CUBIC);
}

static void add_terms(Sgp4Resonance *resonance, const Sgp4Orbit *orbit, const Row *rows, int count) {
    for (int i = 0; i < count; i++) {
        Harmonic harmonic = rows[i].harmonic;
        double longitudes = (double)harmonic.order / resonance->revolutions;
        double pull = 3 * square(orbit->mean_motion) * harmonic.size / pow(orbit->semi_major_axis, harmonic.degree);
        resonance->terms[resonance->term_count++] = (Sgp4ResonantTerm){
            .amplitude = longitudes * pull * rows[i].f * rows[i].g,
            .longitudes = longitudes,
            .perigees = rows[i].perigees,
            .phase = harmonic.phase,
        };
    }
}

static void add_terms_of_a_day(Sgp4Resonance *resonance, const Sgp4Orbit *orbit) {
    double c = cos(orbit->inclination), s2 = 1 - c * c, e2 = square(orbit->eccentricity);
    const Row rows[] = {
        {J22, 0, 0.75 * square(1 + c), 1 - 2.5 * e2 + 0.8125 * square(e2)},
        {J31, 0, 0.9375 * s2 * (1 + 3 * c) - 0.75 * (1 + c), 1 + 2 * e2},
        {J33, 0, 1.875 * pow(1 + c, 3), 1 - 6 * e2 + 6.60937 * square(e2)},
    };
    add_terms(resonance, orbit, rows, COUNT(rows));
}

static void add_terms_of_half_a_day(Sgp4Resonance *resonance, const Sgp4Orbit *orbit) {
    double c = cos(orbit->inclination), s = sin(orbit->inclination), c2 = c * c, s2 = s * s, e = orbit->eccentricity;
    double f522 = 9.84375 * s * (s2 * (1 - 2 * c - 5 * c2) + 0.33333333 * (-2 + 4 * c + 6 * c2));
    double f523 = s * (4.92187512 * s2 * (-2 - 4 * c + 10 * c2) + 6.56250012 * (1 + 2 * c - 3 * c2));
    const Row rows[SGP4_MOST_RESONANT_TERMS] = {
        {J22, 2, 0.75 * square(1 + c), -0.306 - 0.440 * (e - 0.64)},
        {J22, 0, 1.5 * s2, fitted(G211, e)},
        {J32, 1, 1.875 * s * (1 - 2 * c - 3 * c2), fitted(G310, e)},
        {J32, -1, -1.875 * s * (1 + 2 * c - 3 * c2), fitted(G322, e)},
        {J44, 2, 26.25 * s2 * square(1 + c), fitted(G410, e)},
        {J44, 0, 39.375 * square(s2), fitted(G422, e)},
        {J52, 1, f522, fitted(G520, e)},
        {J52, -1, f523, fitted(G532, e)},
        {J54, 1, 29.53125 * s * (2 - 8 * c + c2 * (-12 + 8 * c + 10 * c2)), fitted(G521, e)},
        {J54, -1, 29.53125 * s * (-2 - 8 * c + c2 * (12 + 8 * c - 10 * c2)), fitted(G533, e)},
    };
    add_terms(resonance, orbit, rows, COUNT(rows));
}

/* Periods of 1200 to 1800 minutes count as a day, and 680 to 761 as half a day if the orbit is eccentric enough. */
static int revolutions_in_a_day(const Sgp4Orbit *orbit) {
    double n = orbit->mean_motion;
    if (n > 0.0034906585 && n < 0.0052359877)
        return 1;
    return n >= 8.26e-3 && n <= 9.24e-3 && orbit->eccentricity >= 0.5 ? 2 : 0;
}

/* The resonant longitude is the mean anomaly plus this. Given rates, it gives a rate. */
static double longitude_of_perigee(int revolutions, const Sgp4Orbit *orbit, double sidereal_angle) {
    double node_over_earth = orbit->node - sidereal_angle;
    return revolutions == 1 ? node_over_earth + orbit->perigee : 2 * node_over_earth;
}

Sgp4Resonance sgp4_resonance_make(const Sgp4Orbit *epoch, const Sgp4Orbit *zonal_rates, const Sgp4Orbit *all_rates,
                                  double sidereal_angle) {
    int revolutions = revolutions_in_a_day(epoch);
    double rate = all_rates->mean_anomaly + longitude_of_perigee(revolutions, all_rates, EARTH_RADIANS_A_MINUTE);
    Sgp4Resonance resonance = {
        .revolutions = revolutions,
        .longitude = fmod(epoch->mean_anomaly + longitude_of_perigee(revolutions, epoch, sidereal_angle), TAU),
        .mean_motion = epoch->mean_motion,
        .perigee = epoch->perigee,
        .sidereal_angle = sidereal_angle,
        .drift = rate - epoch->mean_motion,
        .perigee_rate = zonal_rates->perigee,
    };
    if (revolutions == 1)
        add_terms_of_a_day(&resonance, epoch);
    if (revolutions == 2)
        add_terms_of_half_a_day(&resonance, epoch);
    return resonance;
}

typedef struct {
    double minutes, longitude, mean_motion;
} Pendulum;

/* One step of a Taylor series, to the second order. */
static Pendulum step(const Sgp4Resonance *resonance, Pendulum now, double minutes) {
    double perigee = resonance->perigee + resonance->perigee_rate * now.minutes;
    double speed = now.mean_motion + resonance->drift, acceleration = 0, jerk = 0;
    for (int i = 0; i < resonance->term_count; i++) {
        const Sgp4ResonantTerm *term = &resonance->terms[i];
        double angle = term->longitudes * now.longitude + term->perigees * perigee - term->phase;
        acceleration += term->amplitude * sin(angle);
        jerk += term->amplitude * cos(angle) * term->longitudes * speed;
    }
    return (Pendulum){
        .minutes = now.minutes + minutes,
        .longitude = now.longitude + speed * minutes + acceleration * square(minutes) / 2,
        .mean_motion = now.mean_motion + acceleration * minutes + jerk * square(minutes) / 2,
    };
}

bool sgp4_resonance_apply(const Sgp4Resonance *resonance, double minutes, Sgp4Orbit *orbit) {
    if (fabs(minutes) > LONGEST_MINUTES)
        return false;
    Pendulum now = {0, resonance->longitude, resonance->mean_motion};
    while (fabs(minutes - now.minutes) >= STEP_MINUTES)
        now = step(resonance, now, copysign(STEP_MINUTES, minutes));
    now = step(resonance, now, minutes - now.minutes);

    double sidereal_angle = resonance->sidereal_angle + EARTH_RADIANS_A_MINUTE * minutes;
    orbit->mean_anomaly = now.longitude - longitude_of_perigee(resonance->revolutions, orbit, sidereal_angle);
    orbit->mean_motion = now.mean_motion;
    return now.mean_motion > 0;
}
