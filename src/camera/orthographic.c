#include "camera/orthographic.h"

#include <cglm/cam.h>

static double spread(const Frustum *volume, double depth) {
    (void)volume, (void)depth;
    return 1;
}

static Ray ray(DVec3 on_near) { return (Ray){on_near, dvec(0, 0, -1)}; }

static DVec3 to_eye(DVec3 point, double afar) {
    (void)point;
    return dvec(0, 0, afar);
}

static Plane side(const Frustum *volume, Plane edge) {
    (void)volume;
    return edge;
}

static double order_key(DVec3 centre, double radius) {
    (void)radius;
    return -centre.z;
}

static DMat4 matrix(Frustum f) {
    double wide = f.right - f.left, tall = f.top - f.bottom, deep = f.far - f.near;
    return (DMat4){{{2 / wide, 0, 0, -(f.right + f.left) / wide},
                    {0, 2 / tall, 0, -(f.top + f.bottom) / tall},
                    {0, 0, -2 / deep, -(f.far + f.near) / deep},
                    {0, 0, 0, 1}}};
}

const Projection orthographic_projection = {
    .title = "orthographic",
    .meets_in_eye = false,
    .spread = spread,
    .ray = ray,
    .to_eye = to_eye,
    .side = side,
    .order_key = order_key,
    .matrix = matrix,
    .float_matrix = glm_ortho,
};
