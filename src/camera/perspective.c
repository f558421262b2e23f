#include "camera/perspective.h"

#include <cglm/cam.h>

static double spread(const Frustum *volume, double depth) { return depth / volume->near; }

static Ray ray(DVec3 on_near) { return (Ray){dvec(0, 0, 0), dvec_unit(on_near)}; }

static DVec3 to_eye(DVec3 point, double afar) {
    (void)afar;
    return dvec_scale(point, -1);
}

static Plane side(const Frustum *volume, Plane edge) {
    return (Plane){dvec_unit(dvec(edge.normal.x, edge.normal.y, edge.offset / volume->near)), 0};
}

/* The square of the tangent from the eye: the eye's power with respect to the sphere. */
static double order_key(DVec3 centre, double radius) {
    double distance = dvec_length(centre);
    return (distance - radius) * (distance + radius);
}

static DMat4 matrix(Frustum f) {
    double wide = f.right - f.left, tall = f.top - f.bottom, deep = f.far - f.near;
    return (DMat4){{{2 * f.near / wide, 0, (f.right + f.left) / wide, 0},
                    {0, 2 * f.near / tall, (f.top + f.bottom) / tall, 0},
                    {0, 0, -(f.far + f.near) / deep, -2 * f.far * f.near / deep},
                    {0, 0, -1, 0}}};
}

const Projection perspective_projection = {
    .title = "field",
    .meets_in_eye = true,
    .spread = spread,
    .ray = ray,
    .to_eye = to_eye,
    .side = side,
    .order_key = order_key,
    .matrix = matrix,
    .float_matrix = glm_frustum,
};
