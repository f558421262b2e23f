#include "world/kepler.h"

DVec3 kepler_point(double eccentricity, double mean_anomaly) {
    double mean = remainder(mean_anomaly, TAU);
    double anomaly = mean + copysign(0.85 * eccentricity, mean); /* from Danby's start, Newton always converges */
    for (int i = 0; i < 40 && eccentricity > 0; i++) {
        double step = (anomaly - eccentricity * sin(anomaly) - mean) / (1 - eccentricity * cos(anomaly));
        anomaly -= step;
        if (fabs(step) < 1e-14)
            break;
    }
    return dvec(cos(anomaly) - eccentricity, sqrt(1 - square(eccentricity)) * sin(anomaly), 0);
}

bool kepler_ellipse(DVec3 position, DVec3 velocity, double gm, Ellipse *ellipse) {
    double r = dvec_length(position), a = 1 / (2 / r - dvec_dot(velocity, velocity) / gm);
    if (!(a > 0 && isfinite(a)))
        return false;
    /* Lagrange's f and g, in terms of the change of eccentric anomaly. */
    ellipse->along = dvec_along(dvec_scale(position, a / r), velocity, -a * dvec_dot(position, velocity) / gm);
    ellipse->across = dvec_scale(velocity, r * sqrt(a / gm));
    return true;
}
