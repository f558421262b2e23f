#include "base/dvec.h"

DVec3 dvec_perpendicular(DVec3 axis, DVec3 wish) {
    DVec3 across = dvec_reject(dvec_unit(wish), axis);
    if (dvec_length(across) < 1e-9)
        across = dvec_reject(fabs(axis.x) < 0.7 ? dvec(1, 0, 0) : dvec(0, 1, 0), axis);
    return dvec_unit(dvec_reject(dvec_unit(across), axis));
}

DVec3 dvec_rotate(DVec3 a, DVec3 unit_axis, double angle) {
    DVec3 turned = dvec_along(dvec_scale(a, cos(angle)), dvec_cross(unit_axis, a), sin(angle));
    return dvec_along(turned, unit_axis, dvec_dot(unit_axis, a) * (1 - cos(angle)));
}

DVec3 dvec_slerp(DVec3 unit_a, DVec3 unit_b, double t) {
    double angle = t * dvec_angle(unit_a, unit_b);
    return dvec_along(dvec_scale(unit_a, cos(angle)), dvec_perpendicular(unit_a, unit_b), sin(angle));
}

DVec3 dvec_spherical(double longitude, double latitude) {
    return dvec(cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude));
}

DMat3 dmat_transpose(DMat3 m) { return (DMat3){{m.x.x, m.y.x, m.z.x}, {m.x.y, m.y.y, m.z.y}, {m.x.z, m.y.z, m.z.z}}; }

DMat3 dmat_inverse(DMat3 m) {
    double k = 1 / dvec_dot(m.x, dvec_cross(m.y, m.z));
    return dmat_transpose((DMat3){dvec_scale(dvec_cross(m.y, m.z), k), dvec_scale(dvec_cross(m.z, m.x), k),
                                  dvec_scale(dvec_cross(m.x, m.y), k)});
}

DMat3 dmat_rx(double angle) { return (DMat3){{1, 0, 0}, {0, cos(angle), sin(angle)}, {0, -sin(angle), cos(angle)}}; }
DMat3 dmat_ry(double angle) { return (DMat3){{cos(angle), 0, -sin(angle)}, {0, 1, 0}, {sin(angle), 0, cos(angle)}}; }
DMat3 dmat_rz(double angle) { return (DMat3){{cos(angle), sin(angle), 0}, {-sin(angle), cos(angle), 0}, {0, 0, 1}}; }

DMat4 dmat4_affine(DMat3 linear, DVec3 translation) {
    return (DMat4){{{linear.x.x, linear.y.x, linear.z.x, translation.x},
                    {linear.x.y, linear.y.y, linear.z.y, translation.y},
                    {linear.x.z, linear.y.z, linear.z.z, translation.z},
                    {0, 0, 0, 1}}};
}

DVec4 dmat4_apply(const DMat4 *m, DVec3 point) {
    double out[4];
    for (int row = 0; row < 4; row++)
        out[row] = m->at[row][0] * point.x + m->at[row][1] * point.y + m->at[row][2] * point.z + m->at[row][3];
    return (DVec4){out[0], out[1], out[2], out[3]};
}
