/* Lieske's theory E5 and Dourneau's theory of Titan, with the constants given in Meeus, Astronomical Algorithms,
 * chapters 44 and 46. Terms under about 0.01 degrees are left out. Angles are degrees, on the ecliptic of B1950. */
#include "world/large_moons.h"

#include "world/clock.h"
#include "world/kepler.h"

#include <erfam.h>

static double sind(double degrees) { return sin(degrees * DEGREE); }
static double cosd(double degrees) { return cos(degrees * DEGREE); }

static DMat3 plane(double node, double inclination) {
    return dmat_mul(dmat_rz(node * DEGREE), dmat_rx(inclination * DEGREE));
}

/* From B1950 to J2000 the ecliptic tips by 23.5" about this line, and the equinox slides 0.6984 degrees. */
static DVec3 from_b1950(DVec3 position) {
    const double hinge = 174.298, tip = 23.51 / 3600, precession = 0.69841;
    return dmat_apply(plane(hinge + precession, -tip), dmat_apply(dmat_rz(-hinge * DEGREE), position));
}

DVec3 large_moons_galilean(int moon, double days) {
    const double jupiter_radius_km = 71398, perihelion = 13.469942;
    const double equator_tilt = 3.1209, orbit_node = 99.955, orbit_tilt = 1.3069;
    double t = days + (J2000_JD - 2443000.5);
    /* Mean longitudes, perijoves and nodes; the node of Jupiter's equator; its mean anomaly; the free libration. */
    double l1 = 106.07719 + 203.48895579 * t, l2 = 175.73161 + 101.374724735 * t;
    double l3 = 120.55883 + 50.317609207 * t, l4 = 84.44459 + 21.571071177 * t;
    double p2 = 154.8663 + 0.04726307 * t, p3 = 188.184 + 0.00712734 * t, p4 = 335.2868 + 0.00184 * t;
    double n1 = 312.3346 - 0.13279386 * t, n2 = 100.4411 - 0.03263064 * t;
    double n3 = 119.1942 - 0.00717703 * t, n4 = 322.6186 - 0.00175934 * t;
    double psi = 316.5182 - 0.00000208 * t, g = 30.23756 + 0.0830925701 * t, libration = 199.6766 + 0.1737919 * t;

    double l, tan_latitude, radius;
    switch (moon) {
    case 0:
        l = l1 + 0.47259 * sind(2 * (l1 - l2)) - 0.03478 * sind(p3 - p4) + 0.01081 * sind(l2 - 2 * l3 + p3);
        tan_latitude = 0.0006393 * sind(l - n1) + 0.0001825 * sind(l - n2);
        radius = 5.90569 * (1 - 0.0041339 * cosd(2 * (l1 - l2)));
        break;
    case 1:
        l = l2 + 1.06476 * sind(2 * (l2 - l3)) + 0.04256 * sind(l1 - 2 * l2 + p3) + 0.03581 * sind(l2 - p3) +
            0.02395 * sind(l1 - 2 * l2 + p4) + 0.01984 * sind(l2 - p4) - 0.01778 * sind(libration) +
            0.01654 * sind(l2 - p2) + 0.01334 * sind(l2 - 2 * l3 + p2) + 0.01294 * sind(p3 - p4) -
            0.01142 * sind(l2 - l3) - 0.01057 * sind(g);
        tan_latitude = 0.0081004 * sind(l - n2) + 0.0004512 * sind(l - n3) - 0.0003284 * sind(l - psi);
        radius = 9.39657 * (1 + 0.0093848 * cosd(l1 - l2) - 0.0003116 * cosd(l2 - p3) - 0.0001744 * cosd(l2 - p4));
        break;
    case 2:
        l = l3 + 0.1649 * sind(l3 - p3) + 0.09081 * sind(l3 - p4) - 0.06907 * sind(l2 - l3) + 0.03784 * sind(p3 - p4) +
            0.01846 * sind(2 * (l3 - l4)) - 0.0134 * sind(g) - 0.01014 * sind(2 * (psi - perihelion));
        tan_latitude =
            0.0032402 * sind(l - n3) - 0.0016911 * sind(l - psi) + 0.0006847 * sind(l - n4) - 0.0002797 * sind(l - n2);
        radius = 14.98832 * (1 - 0.0014388 * cosd(l3 - p3) - 0.0007917 * cosd(l3 - p4) + 0.0006342 * cosd(l2 - l3));
        break;
    default:
        l = l4 + 0.84287 * sind(l4 - p4) + 0.03431 * sind(p4 - p3) - 0.03305 * sind(2 * (psi - perihelion)) -
            0.03211 * sind(g) - 0.01862 * sind(l4 - p3) + 0.01186 * sind(psi - n4);
        tan_latitude = -0.0076579 * sind(l - psi) + 0.0044134 * sind(l - n4) - 0.0005112 * sind(l - n3);
        radius = 26.36273 * (1 - 0.0073546 * cosd(l4 - p4) + 0.0001621 * cosd(l4 - p3));
    }
    DVec3 on_equator = dvec_scale(dvec_spherical((l - psi) * DEGREE, atan(tan_latitude)), radius * jupiter_radius_km);
    return from_b1950(
        dmat_apply(plane(orbit_node, orbit_tilt), dmat_apply(plane(psi - orbit_node, equator_tilt), on_equator)));
}

DVec3 large_moons_titan(double days) {
    const double semi_major_km = 20.216193 * 60440, g0 = 102.8623;
    double t = days + (J2000_JD - 2411368), centuries = (days + (J2000_JD - 2415020)) / DAYS_PER_CENTURY;
    double precession = 0.5118 * t / ERFA_DJY, node_angle = 42 - precession, mean_apse = 276.59 + precession;
    double sun = 267.2635 + 1222.1136 * centuries, saturn_anomaly = 175.4762 + 1221.5515 * centuries;
    double saturn_tilt = 2.4891 + 0.002435 * centuries, saturn_node = 113.35 - 0.2597 * centuries;

    double tilt = 27.45141 + 0.295999 * cosd(node_angle), node = 168.66925 + 0.628808 * sind(node_angle);
    /* The Sun's pull depends on the apse's angle from where Titan's orbit crosses Saturn's. */
    double crossing = atan2(sind(saturn_tilt) * sind(node - saturn_node),
                            cosd(saturn_tilt) * sind(tilt) - sind(saturn_tilt) * cosd(tilt) * cosd(node - saturn_node));
    double g = mean_apse - node - crossing / DEGREE;
    double apse = mean_apse + 0.37515 * (sind(2 * g) - sind(2 * g0));
    double eccentricity = 0.029092 + 0.00019048 * (cosd(2 * g) - cosd(2 * g0));
    eccentricity *= 1 + 0.002778797 * cosd(2 * (sun - apse));
    apse += 0.159215 * sind(2 * (sun - apse));
    double longitude = 261.1582 + 22.57697855 * t + 0.074025 * sind(node_angle) -
                       0.254744 * (0.05589 - 0.000346 * centuries) * sind(saturn_anomaly);

    DVec3 in_plane = dvec_scale(kepler_point(eccentricity, (longitude - apse) * DEGREE), semi_major_km);
    return from_b1950(dmat_apply(plane(node, tilt), dmat_apply(dmat_rz((apse - node) * DEGREE), in_plane)));
}
