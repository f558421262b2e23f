/* Motion on an ellipse. */
#pragma once
#include "base/dvec.h"

#include <stdbool.h>

/* On an ellipse of semi-major axis 1 with its focus at the origin, periapsis on +x, and motion toward +y. */
DVec3 kepler_point(double eccentricity, double mean_anomaly);

/* An ellipse as seen from a point on it: from that point, the rest lies at along (cos a - 1) + across sin a. */
typedef struct {
    DVec3 along, across;
} Ellipse;

/* The ellipse that a body with this position, velocity and GM of its primary would keep. False if it would escape. */
bool kepler_ellipse(DVec3 position, DVec3 velocity, double gm, Ellipse *ellipse);
