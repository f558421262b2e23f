#include "scene/pick.h"

#include "scene/skyline.h"

/* A smaller disc counts as a point. */
#define SURFACE_PIXELS 2.0

static Pick nearest_surface(const Shot *shot, Ray ray) {
    Pick pick = {.body = NO_BODY};
    double least = INFINITY;
    DVec3 up;
    if (shot->terrain_share > 0 && skyline_meet(shot, ray.direction, &up, &least)) {
        const Globe *globe = &shot->scene->camera.observer.globe;
        pick = (Pick){scene_home(shot->scene), true,
                      dvec_unit(globe_to_unit(globe, globe_offset(globe, globe_lat_lon(up), 0)))};
    }
    for (int i = 0; i < shot->bodies.count; i++) {
        const ShotBody *body = &shot->bodies.items[i];
        if (body->culled != CULLED_NOT || body->pixel_radius <= SURFACE_PIXELS || !shot_hides_as_globe(shot, i))
            continue;
        DMat3 from_eye = dmat_inverse(body->to_eye);
        DVec3 from = dmat_apply(from_eye, dvec_sub(ray.origin, body->eye_position));
        DVec3 way = dmat_apply(from_eye, ray.direction);
        const Globe unit_sphere = {.rotation = dmat_identity(), .radius = 1, .polar_radius = 1};
        double range = globe_hit(&unit_sphere, from, way);
        if (range >= 0 && range < least) {
            pick = (Pick){i, true, dvec_unit(dvec_along(from, way, range))};
            least = range;
        }
    }
    return pick;
}

Pick pick_at(const Shot *shot, double x, double y, double slack) {
    Pick surface = nearest_surface(shot, lens_ray(&shot->lens, x, y)), pick = surface;
    if (surface.on_surface && shot->bodies.items[surface.body].pixel_radius <= slack)
        return surface;
    double best_score = INFINITY;
    for (int i = 0; i < shot->bodies.count; i++) {
        const ShotBody *body = &shot->bodies.items[i];
        double miss = hypot(body->pixel[0] - x, body->pixel[1] - y);
        double score = miss + shot->scene->bodies.items[i].magnitude; /* a planet rather than its unresolved moons */
        bool is_near = miss < slack + fmin(body->pixel_radius, slack);
        if (i != surface.body && body->culled == CULLED_NOT && !body->centre_hidden && is_near && score < best_score) {
            pick = (Pick){.body = i};
            best_score = score;
        }
    }
    return pick;
}
