#include "world/air.h"

/* At the Earth's horizon, as almanacs take it: 34 minutes of arc. */
#define STANDARD_REFRACTION_DEGREES (34 / 60.0)

/* Chapman's function, approximated: the air along a ray, in units of the air straight up from the ground. */
static double column(double scale_height, double radius, double height, double mu) {
    double r = radius + height, curve = 8 / PI * scale_height / r;
    double upward = exp(-height / scale_height) * 2 / (fabs(mu) + sqrt(mu * mu + curve));
    if (mu >= 0)
        return upward;
    double lowest = fmax(r * sqrt(fmax(1 - mu * mu, 0)) - radius, 0);
    return fmax(4 * exp(-lowest / scale_height) / sqrt(8 / PI * scale_height / (radius + lowest)) - upward, 0);
}

DVec3 air_transmittance(const Air *air, double radius, double height, double mu) {
    DVec3 depth = dvec_scale(air->rayleigh, column(air->scale_height, radius, height, mu));
    depth = dvec_along(depth, dvec(1, 1, 1), air->mie * column(air->mie_height, radius, height, mu));
    depth = dvec_along(depth, air->ozone, column(air->scale_height * OZONE_HEIGHT, radius, height, mu));
    return dvec(exp(-depth.x), exp(-depth.y), exp(-depth.z));
}

Refraction air_refraction(const Air *air, DVec3 up, double height) {
    double strength = air->refraction / STANDARD_REFRACTION_DEGREES * exp(-fmax(height, 0) / air->scale_height);
    return (Refraction){up, strength > 1e-6 ? strength : 0};
}

/* Saemundsson's formula, from the airless altitude. It is held level below the horizon, and is 0 at the zenith. */
static double lift_radians(Refraction refraction, double altitude) {
    double h = fmax(altitude / DEGREE, -1.9);
    double arcminutes = 1.02 / tan((h + 10.3 / (h + 5.11)) * DEGREE) + 0.0019279;
    return refraction.strength * arcminutes / 60 * DEGREE * smoothstep(-60 * DEGREE, -10 * DEGREE, altitude);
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
