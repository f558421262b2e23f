#include "camera/lens.h"

Lens lens_perspective(double fov, double near, double far, double width, double height) {
    double top = near * tan(fov * DEGREE / 2), right = top * width / height;
    return (Lens){.volume = {-right, right, -top, top, near, far}, .width = width, .height = height};
}

DMat4 lens_matrix(const Lens *lens) {
    Frustum f = lens->volume;
    double wide = f.right - f.left, tall = f.top - f.bottom, deep = f.far - f.near;
    if (lens->ortho)
        return (DMat4){{{2 / wide, 0, 0, -(f.right + f.left) / wide},
                        {0, 2 / tall, 0, -(f.top + f.bottom) / tall},
                        {0, 0, -2 / deep, -(f.far + f.near) / deep},
                        {0, 0, 0, 1}}};
    return (DMat4){{{2 * f.near / wide, 0, (f.right + f.left) / wide, 0},
                    {0, 2 * f.near / tall, (f.top + f.bottom) / tall, 0},
                    {0, 0, -(f.far + f.near) / deep, -2 * f.far * f.near / deep},
                    {0, 0, -1, 0}}};
}

bool lens_project(const Lens *lens, DVec3 point, double pixel[2]) {
    Frustum f = lens->volume;
    double scale = lens->ortho ? 1 : f.near / fmax(-point.z, 1e-200);
    pixel[0] = (point.x * scale - f.left) / (f.right - f.left) * lens->width;
    pixel[1] = (f.top - point.y * scale) / (f.top - f.bottom) * lens->height;
    return point.z < 0 || (lens->ortho && lens->clips && -point.z >= f.near);
}

void lens_ray(const Lens *lens, double x, double y, DVec3 *origin, DVec3 *direction) {
    Frustum f = lens->volume;
    DVec3 on_near = dvec(mix(f.left, f.right, x / lens->width), mix(f.top, f.bottom, y / lens->height), -f.near);
    *origin = lens->ortho ? on_near : dvec(0, 0, 0);
    *direction = lens->ortho ? dvec(0, 0, -1) : dvec_unit(on_near);
}

double lens_pixel_size(const Lens *lens, double distance) {
    return (lens->volume.top - lens->volume.bottom) / lens->height * (lens->ortho ? 1 : distance / lens->volume.near);
}

int lens_planes(const Lens *lens, Plane planes[6]) {
    Frustum f = lens->volume;
    const Plane sides[] = {{{-1, 0, 0}, -f.left}, {{1, 0, 0}, f.right}, {{0, -1, 0}, -f.bottom}, {{0, 1, 0}, f.top}};
    for (int i = 0; i < 4; i++)
        planes[i] = lens->ortho
                        ? sides[i]
                        : (Plane){dvec_unit(dvec(sides[i].normal.x, sides[i].normal.y, sides[i].offset / f.near)), 0};
    planes[4] = (Plane){{0, 0, 1}, lens->clips ? -f.near : 0};
    planes[5] = (Plane){{0, 0, -1}, f.far};
    return lens->clips ? 6 : 5;
}

/* The point nearest to the origin on all of one, two or three planes. False if they do not meet. */
static bool nearest_on(const Plane *chosen, int count, DVec3 *nearest) {
    DVec3 a = chosen[0].normal, b = count > 1 ? chosen[1].normal : dvec_perpendicular(a, dvec(1, 0, 0));
    DVec3 c = count > 2 ? chosen[2].normal : dvec_unit(dvec_cross(a, b));
    if (fabs(dvec_dot(dvec_cross(a, b), c)) < 1e-12)
        return false;
    DVec3 offsets = dvec(chosen[0].offset, count > 1 ? chosen[1].offset : 0, count > 2 ? chosen[2].offset : 0);
    *nearest = dmat_unapply(dmat_inverse((DMat3){a, b, c}), offsets);
    return true;
}

static double farthest_outside(const Plane *planes, int count, DVec3 point) {
    double most = -INFINITY;
    for (int i = 0; i < count; i++)
        most = fmax(most, dvec_dot(planes[i].normal, point) - planes[i].offset);
    return most;
}

bool lens_touches(const Lens *lens, DVec3 centre, DMat3 shape) {
    Plane planes[6];
    int count = lens_planes(lens, planes);
    for (int i = 0; i < count; i++) { /* to where the ellipsoid is the unit sphere at the origin */
        DVec3 normal = dmat_unapply(shape, planes[i].normal);
        planes[i] =
            (Plane){dvec_unit(normal), (planes[i].offset - dvec_dot(planes[i].normal, centre)) / dvec_length(normal)};
    }
    double outside = farthest_outside(planes, count, dvec(0, 0, 0));
    if (outside <= 0 || outside > 1)
        return outside <= 0;
    /* The volume's nearest point is on a face, an edge or a corner: try each set of up to three planes. */
    for (unsigned set = 1; set < 1U << count; set++) {
        Plane chosen[6];
        int size = 0;
        for (int i = 0; i < count; i++)
            if (set >> i & 1)
                chosen[size++] = planes[i];
        DVec3 nearest;
        if (size > 0 && size <= 3 && nearest_on(chosen, size, &nearest) && dvec_length(nearest) <= 1 &&
            farthest_outside(planes, count, nearest) <= 1e-10)
            return true;
    }
    return false;
}

double lens_tangent_near(double back, double fov) {
    double t = tan(fov * DEGREE / 2);
    if (t * (back - 1) >= 1)
        return back - 1;
    /* The smaller root of (t² + 1) N² - 2 (t + f) N + f² = 0, in the form that does not cancel. */
    return square(back) / (t + back + sqrt(square(t + back) - (t * t + 1) * square(back)));
}
