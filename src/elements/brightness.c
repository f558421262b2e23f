#include "elements/brightness.h"

#include "base/number.h"
#include "world/sight.h"

#include <string.h>

/* WGS 84. */
#define EARTH_RADIUS_KM 6378.137
/* By eye: the air dims sunlight that passes lower than this. */
#define DIMMING_AIR_KM 30.0
/* Shares of the light of a half-lit satellite. The Earth lights its far side a little, and the Moon lights it at night.
 */
#define LEAST_PHASE_LIGHT 0.02
#define LEAST_LIGHT 1e-6

#define STANDARD_DISTANCE_KM 1000.0
#define NEAREST_KM 1e-3

/* Elements say nothing of size. These three are the figures that observers use. */
static const struct {
    int number;
    double standard, radius_km;
} KNOWN[] = {{25544, -1.8, 0.05}, {48274, 0, 0.025}, {20580, 2.2, 0.007}};

/* The rest are rough guesses, good to a magnitude or two: debris, rocket stages and the two large constellations. */
static const struct {
    const char *word;
    double standard;
} GUESSES[] = {{" DEB", 8}, {"R/B", 4}, {"STARLINK", 6.5}, {"ONEWEB", 7.5}};
#define USUAL_STANDARD 5.5
#define USUAL_SATELLITE_RADIUS_KM 0.002

/* For elements that give no H: a middling comet, and an asteroid of about a kilometre. */
#define USUAL_COMET_MAGNITUDE 12.0
#define USUAL_ASTEROID_MAGNITUDE 18.0
#define USUAL_COMET_RADIUS_KM 2.0
/* An asteroid of H = 0 is this wide, over the root of its albedo (Fowler and Chillemi, 1992). */
#define DIAMETER_AT_ZERO_KM 1329.0
#define USUAL_ALBEDO 0.15

double brightness_standard(const Catalogue *catalogue, int row, bool *is_guess) {
    double standard = USUAL_STANDARD;
    bool is_known = false;
    for (int i = COUNT(GUESSES) - 1; i >= 0; i--)
        if (strstr(catalogue_title(catalogue, row), GUESSES[i].word))
            standard = GUESSES[i].standard;
    for (int i = 0; i < COUNT(KNOWN); i++)
        if (KNOWN[i].number == catalogue->orbiters.items[row].number) {
            standard = KNOWN[i].standard;
            is_known = true;
        }
    if (is_guess)
        *is_guess = !is_known;
    return standard;
}

/* It is taken for a matt ball, whose law of phase this is. The law gives 1 when it is half lit. */
double brightness_of_satellite(double standard, double distance_km, double phase_angle, double light) {
    double by_phase = fmax(sin(phase_angle) + (PI - phase_angle) * cos(phase_angle), LEAST_PHASE_LIGHT);
    double by_distance = square(STANDARD_DISTANCE_KM / fmax(distance_km, NEAREST_KM));
    return standard - 2.5 * log10(by_phase * by_distance * fmax(light, LEAST_LIGHT));
}

/* The Earth is taken for a sphere, as is the custom. It is a little lower at the poles, but there the air stops the
 * light. */
Shade brightness_shade(DVec3 position_km, DVec3 to_sun) {
    double behind = -dvec_dot(position_km, to_sun);
    if (behind <= 0)
        return (Shade){1, true};
    /* The ray from the Sun's centre passes this high over the ground, and those from its edges this much to either
     * side. */
    double height = dvec_length(dvec_reject(position_km, to_sun)) - EARTH_RADIUS_KM;
    double penumbra = behind * SUN_ANGLE;
    return (Shade){square(smoothstep(-penumbra, penumbra + DIMMING_AIR_KM, height)), height > 0};
}

double brightness_absolute(Kind kind, const OsculatingElements *elements) {
    if (!isnan(elements->absolute_magnitude))
        return elements->absolute_magnitude;
    return kind == KIND_COMET ? USUAL_COMET_MAGNITUDE : USUAL_ASTEROID_MAGNITUDE;
}

/* The IAU's H, G system: Bowell and others, "Asteroids II" (1989). */
static double asteroid_phase_law(double slope, double phase_angle) {
    double half_tangent = tan(fmin(phase_angle, PI) / 2);
    double light = (1 - slope) * exp(-3.33 * pow(half_tangent, 0.63)) + slope * exp(-1.87 * pow(half_tangent, 1.22));
    return fmax(light, LEAST_LIGHT);
}

double brightness_of_small_body(Kind kind, const OsculatingElements *elements, double from_sun, double from_eye,
                                double phase_angle) {
    double at_eye = brightness_absolute(kind, elements) + 5 * log10(fmax(from_eye, NEAREST_KM / KM_PER_AU));
    if (kind == KIND_COMET)
        return at_eye + 2.5 * elements->slope * log10(from_sun);
    return at_eye + 5 * log10(from_sun) - 2.5 * log10(asteroid_phase_law(elements->slope, phase_angle));
}

double brightness_radius_km(const Catalogue *catalogue, int row) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    if (orbiter->diameter_km > 0)
        return orbiter->diameter_km / 2;
    if (orbiter->kind == KIND_COMET)
        return USUAL_COMET_RADIUS_KM;
    if (orbiter->kind == KIND_ASTEROID) {
        double absolute = brightness_absolute(KIND_ASTEROID, &catalogue->osculating.items[orbiter->first_set]);
        return DIAMETER_AT_ZERO_KM / sqrt(USUAL_ALBEDO) * pow(10, -absolute / 5) / 2;
    }
    for (int i = 0; i < COUNT(KNOWN); i++)
        if (KNOWN[i].number == orbiter->number)
            return KNOWN[i].radius_km;
    return USUAL_SATELLITE_RADIUS_KM;
}
