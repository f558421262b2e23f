#include "camera/journey.h"

/* How far the ground beneath the eye is above the ellipsoid, in world units. */
static double ground_of(const Camera *camera) {
    return (camera->viewpoint.elevation_m - camera->viewpoint.clearance_m) *
           system_metre(camera->observer.moment.system);
}

Departure journey_depart(const Camera *camera) {
    const Observer *eye = &camera->observer;
    DMat3 to_plane = dmat_transpose(eye->moment.system->plane);
    Departure departure = {"",
                           dvec_scale(dmat_apply(to_plane, eye->offset), 1 / eye->globe.radius),
                           dmat_mul(to_plane, pose_axes(&camera->pose)),
                           camera->fov,
                           camera->ortho_reach / eye->globe.radius,
                           ground_of(camera) / eye->globe.radius};
    TEXT_SET(departure.body, "%s", eye->moment.system->bodies[eye->anchor].name);
    return departure;
}

static double surface_radius(const Globe *globe, DVec3 direction) {
    return 1 / dvec_length(globe_to_unit(globe, direction));
}

static double height_over(const Globe *globe, DVec3 offset, double ground) {
    return fmax(globe_clearance(globe, offset) - ground, globe->radius * 1e-10);
}

/* Bends the path round any body that it would graze. The push starts gently, so the path stays smooth.
 * `floor`, which is not positive, lets it into ground that is lower than the ellipsoid. */
static DVec3 keep_clear(Moment moment, DVec3 eye, double margin, double floor) {
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < moment.system->count; i++) {
            Globe globe = motion_globe(moment, i);
            DVec3 offset = dvec_sub(eye, globe.centre);
            double height = globe_clearance(&globe, offset) - floor, room = globe.radius * (pass ? 1e-10 : margin);
            if (height < room)
                eye = dvec_along(eye, dvec_unit(offset), room * (pass ? 1 : 1 / (2 - height / room)) - height);
        }
    return eye;
}

/* Lifts the eye to at least `room` over any hill that is in its way. */
static DVec3 over_hills(const View *view, Moment moment, int body, DVec3 offset, double room) {
    Terrain *terrain = ground_terrain(view, moment, body);
    Globe globe = motion_globe(moment, body);
    double metre = system_metre(moment.system), elevation;
    LatLon place = globe_beneath(&globe, offset, &elevation);
    double least = ground_beneath_m(terrain, place, elevation / metre) * metre + room;
    return elevation < least ? globe_offset(&globe, place, least) : offset;
}

Camera journey_camera(const Departure *departure, const Camera *arrival, const View *view, double t) {
    const Observer *end = &arrival->observer;
    Moment moment = end->moment;
    DMat3 plane = moment.system->plane, first_axes = dmat_mul(plane, departure->axes),
          last_axes = pose_axes(&arrival->pose);
    int body = system_find(moment.system, departure->body, NULL);
    Globe first = body == NO_BODY ? end->globe : motion_globe(moment, body);
    DVec3 start = dvec_scale(dmat_apply(plane, departure->offset), first.radius);
    if (body == NO_BODY) { /* it is not in this system: come in from afar */
        start = dvec_scale(end->offset, 30);
        first_axes = last_axes;
    }
    double s = smoothstep(0, 1, t), arch = 4 * s * (1 - s);
    DMat3 axes = pose_blend_axes(first_axes, last_axes, s);
    /* The way to the body is blended as the eye sees it, which keeps the body in the picture. */
    DVec3 outward = dmat_apply(axes, dvec_slerp(dvec_unit(dmat_unapply(first_axes, start)),
                                                dvec_unit(dmat_unapply(last_axes, end->offset)), s));

    /* Heights are blended by their logarithms, rising in the middle to where both ends can be seen. */
    double first_ground = departure->ground * first.radius, last_ground = ground_of(arrival);
    double first_height = height_over(&first, start, first_ground);
    double last_height = height_over(&end->globe, end->offset, last_ground);
    double apart = dvec_distance(first.centre, end->globe.centre);
    double span = apart > 0 ? apart : dvec_angle(start, end->offset) * first.radius / 2;
    double height = mix_log(first_height, last_height, s) * pow(fmax(span / sqrt(first_height * last_height), 1), arch);
    double across = smoothstep(0.35, 0.65, s);
    double radius = mix(surface_radius(&first, outward), surface_radius(&end->globe, outward), across);
    double ground = mix(first_ground, last_ground, across);
    DVec3 eye = dvec_along(dvec_mix(first.centre, end->globe.centre, across), outward, radius + ground + height);
    eye = keep_clear(moment, eye, fmin(0.3 * square(arch), 0.5 * height / radius) + 1e-10, fmin(ground, 0));

    int anchor = motion_nearest(moment, eye);
    double room = fmin(first_height, last_height) / 2;
    room = fmin(room, LEAST_CLEARANCE_M * system_metre(moment.system));
    DVec3 offset = over_hills(view, moment, anchor, dvec_sub(eye, motion_position(moment, anchor)), room);
    Camera camera = camera_beside(view, moment, anchor, offset, axes, arrival->focus);
    camera.fov = mix_log(departure->fov, arrival->fov, s);
    if (apart > 0 || span > height) /* a telescope is no way to travel */
        camera.fov = mix_log(camera.fov, fmax(camera.fov, 45), arch);
    camera.ortho_reach = mix_log(departure->ortho_reach * first.radius, arrival->ortho_reach, s);
    return camera;
}
