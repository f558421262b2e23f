#include "world/air.h"

/* At the Earth's horizon, as almanacs take it: 34 minutes of arc. */
#define STANDARD_REFRACTION_DEGREES (34 / 60.0)

/* Saemundsson's formula (1986; Meeus, Astronomical Algorithms, chapter 16), in degrees and minutes of arc. */
#define LIFT_ARCMINUTES 1.02
#define LIFT_NUMERATOR 10.3
#define LIFT_OFFSET 5.11
#define ZENITH_ARCMINUTES 0.0019279 /* makes it 0 straight up */
#define GREATEST_AT_DEGREES (-1.9)  /* below this the formula turns back, so it is held level */
/* Toward the nadir, where "up" has no direction, it fades out between these altitudes. */
#define FADE_FROM_DEGREES (-10.0)
#define FADE_TO_DEGREES (-60.0)

/* By eye: twilight fades by a factor e as the Sun sinks sqrt(scale height / radius) / TWILIGHT_FALL radians. */
#define TWILIGHT_FALL 1.75
#define SHORTEST_TWILIGHT 1e-3

double air_column(double scale_height, double radius, double height, double mu) {
    double r = radius + height, curve = 8 / PI * scale_height / r;
    double upward = exp(-height / scale_height) * 2 / (fabs(mu) + sqrt(mu * mu + curve));
    if (mu >= 0)
        return upward;
    /* A ray that starts downward crosses twice the air past its lowest point, less what lies behind. */
    double lowest = fmax(r * sqrt(fmax(1 - mu * mu, 0)) - radius, 0);
    return fmax(4 * exp(-lowest / scale_height) / sqrt(8 / PI * scale_height / (radius + lowest)) - upward, 0);
}

/* `from` is in radii, about the centre, and `way` is a unit vector. */
static double column_from(double scale_height, DVec3 from, DVec3 way) {
    return air_column(scale_height, 1, fmax(dvec_length(from) - 1, 0), dvec_dot(dvec_unit(from), way));
}

double air_share_between(double scale_height, DVec3 from, DVec3 to) {
    DVec3 way = dvec_unit(dvec_sub(to, from));
    double whole = column_from(scale_height, from, way);
    return whole > 0 ? clamp(1 - column_from(scale_height, to, way) / whole, 0, 1) : 1;
}

double air_daylight_curve(double mu, double width) { return fmax(mu, 0) + width * log1p(exp(-fabs(mu) / width)); }

double air_daylight(double scale_height, double mu) {
    return air_daylight_curve(mu, fmax(sqrt(scale_height) / TWILIGHT_FALL, SHORTEST_TWILIGHT));
}

DVec3 air_transmittance(const Air *air, double radius, double height, double mu) {
    DVec3 depth = dvec_scale(air->rayleigh, air_column(air->scale_height, radius, height, mu));
    depth = dvec_along(depth, dvec(1, 1, 1), air->mie * air_column(air->mie_height, radius, height, mu));
    depth = dvec_along(depth, air->ozone, air_column(air->scale_height * OZONE_HEIGHT, radius, height, mu));
    return dvec(exp(-depth.x), exp(-depth.y), exp(-depth.z));
}

Refraction air_refraction(const Air *air, DVec3 up, double height) {
    double strength = air->refraction / STANDARD_REFRACTION_DEGREES * exp(-fmax(height, 0) / air->scale_height);
    return (Refraction){up, strength > 1e-6 ? strength : 0};
}

/* From the airless altitude, in radians. */
static double lift_radians(Refraction refraction, double altitude) {
    double h = fmax(altitude / DEGREE, GREATEST_AT_DEGREES);
    double arcminutes = LIFT_ARCMINUTES / tan((h + LIFT_NUMERATOR / (h + LIFT_OFFSET)) * DEGREE) + ZENITH_ARCMINUTES;
    double fade = smoothstep(FADE_TO_DEGREES, FADE_FROM_DEGREES, altitude / DEGREE);
    return refraction.strength * arcminutes / 60 * DEGREE * fade;
}

static double altitude_of(Refraction refraction, DVec3 direction) {
    return PI / 2 - dvec_angle(refraction.up, direction);
}

static DVec3 level_axis(Refraction refraction, DVec3 direction) {
    return dvec_cross(dvec_perpendicular(refraction.up, direction), refraction.up);
}

DVec3 refraction_lift(Refraction refraction, DVec3 direction) {
    if (refraction.strength == 0)
        return direction;
    return dvec_rotate(direction, level_axis(refraction, direction),
                       lift_radians(refraction, altitude_of(refraction, direction)));
}

DMat3 refraction_squash(Refraction refraction, DVec3 direction) {
    if (refraction.strength == 0)
        return dmat_identity();
    const double step = 0.1 * DEGREE;
    double altitude = altitude_of(refraction, direction);
    double slope = (lift_radians(refraction, altitude + step) - lift_radians(refraction, altitude - step)) / (2 * step);
    DVec3 axis = level_axis(refraction, direction), out = dvec_unit(direction);
    DVec3 lifted = refraction_lift(refraction, out);
    DMat3 before = {axis, dvec_cross(axis, out), out};
    DMat3 after = {axis, dvec_scale(dvec_cross(axis, lifted), 1 + slope), lifted};
    return dmat_mul(after, dmat_transpose(before));
}
