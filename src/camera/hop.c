#include "camera/hop.h"

#include "camera/steer.h"

/* From farther than this many radii, a tangent line would no longer look like skimming. */
#define SKIMMING_RADII 2.0

/* Which way is ahead along the ground; when looking straight up or down, the top of the picture. */
static double heading(const Pose *pose, const Horizon *horizon) {
    double azimuth, altitude;
    horizon_angles(horizon, dvec_scale(pose->n, -1), &azimuth, &altitude);
    if (fabs(altitude) > 89)
        horizon_angles(horizon, dvec_scale(pose->v, -altitude), &azimuth, &altitude);
    return azimuth;
}

static void become_tangent(View *view, const Camera *camera, LatLon beneath) {
    const Globe *globe = &camera->observer.globe;
    Horizon horizon = globe_horizon(globe, beneath);
    double bearing = heading(&camera->pose, &horizon);
    DVec3 eye = globe_to_unit(globe, camera->observer.offset);
    double radii = dvec_length(eye), back = sqrt(fmax(square(radii) - 1, 0));
    if (radii > SKIMMING_RADII || back < BACK_LEAST) {
        view->toward = beneath;
        view->at = view_travel(beneath, bearing + 180, 10);
        view->back = 0.75;
        return;
    }
    /* On the unit sphere the line from the eye touches at a known angle; flattening keeps it a tangent. */
    DVec3 ahead = dvec_perpendicular(dvec_unit(eye), globe_to_unit(globe, horizon_direction(&horizon, bearing, 0)));
    DVec3 touch = dmat_apply(globe_shape(globe), dvec_scale(dvec_along(dvec_unit(eye), ahead, back), 1 / radii));
    view->toward = globe_beneath(globe, touch, &(double){0});
    DVec3 travel = dvec_sub(touch, camera->observer.offset), up = globe_horizon(globe, view->toward).up;
    view->at = globe_lat_lon(dmat_unapply(globe->rotation, dvec_along(up, dvec_unit(travel), -back)));
    view->back = fmax(dvec_length(travel) / globe->radius, BACK_LEAST);
}

void hop_camera(View *view, const System *system, CameraMode camera) {
    if (camera == view->camera)
        return;
    Camera was = camera_place(view, camera_moment(view, system));
    const Observer *eye = &was.observer;
    double height;
    LatLon beneath = globe_beneath(&eye->globe, eye->offset, &height);
    Horizon horizon = globe_horizon(&eye->globe, beneath);
    view->camera = camera;
    view->on = eye->anchor;
    view->town[0] = '\0';
    view->flight = false;
    if (camera == CAMERA_ORBIT) {
        view->hold = ORBIT_FROM;
        view->from = globe_lat_lon(dmat_unapply(system->plane, eye->offset));
        view->distance = clamp(dvec_length(eye->offset) / eye->globe.radius, DISTANCE_LEAST, DISTANCE_MOST);
    } else if (camera == CAMERA_TANGENT) {
        become_tangent(view, &was, beneath);
    } else if (camera == CAMERA_STAND) {
        view->at = beneath;
        view->height_m = fmax(height / system_metre(system), HEIGHT_LEAST_M);
        view->follow = NO_BODY;
        horizon_angles(&horizon, dvec_scale(was.pose.n, -1), &view->azimuth, &view->altitude);
        view->azimuth = heading(&was.pose, &horizon);
    } else {
        steer_set_fly(view, &was.pose, was.ortho_reach);
    }
}

void hop_visit(View *view, const System *system, int body) {
    view->camera = CAMERA_ORBIT;
    view->on = body;
    view->hold = ORBIT_SUNLIT;
    view->fov = 45;
    view->distance = view_framing_distance(&system->bodies[body], view->fov);
    view->has_frustum = false;
    view->town[0] = '\0';
}

void hop_body(View *view, const System *system, int body) {
    CameraMode camera = view->camera;
    if (camera == CAMERA_ORBIT || camera == CAMERA_FLY) {
        hop_visit(view, system, body);
        hop_camera(view, system, camera);
        return;
    }
    if (view->follow == body)
        view->follow = view->on;
    view->on = body;
    view->town[0] = '\0';
    if (view->follow == body)
        view->follow = NO_BODY;
}

void hop_stand(View *view, const System *system, int body, LatLon at) {
    Camera was = camera_place(view, camera_moment(view, system));
    Globe globe = motion_globe(was.observer.moment, body);
    Horizon horizon = globe_horizon(&globe, at);
    horizon_angles(&horizon, dvec_sub(was.pose.v, was.pose.n), &view->azimuth, &view->altitude);
    view->camera = CAMERA_STAND;
    view->on = body;
    view->at = at;
    view->height_m = 2;
    view->altitude = 12;
    view->fov = 60;
    view->follow = NO_BODY;
    view->has_frustum = view->ortho = false;
    view->town[0] = '\0';
}

/* Both in degrees: how far round its orbit the home body is, and the longitude at which it is noon there. */
static double season(const System *system, double days) {
    return globe_lat_lon(
               dmat_unapply(system->plane, motion_offset((Moment){.system = system, .days = days}, system->home)))
        .longitude;
}

static double noon(const System *system, double days) {
    Moment moment = {.system = system, .days = days};
    return globe_lat_lon(dmat_unapply(motion_rotation(moment, system->home), motion_offset(moment, system->home)))
        .longitude;
}

static double solve(double (*angle)(const System *, double), const System *system, double wanted, double days) {
    const double step = 1e-3;
    for (int i = 0; i < 6; i++) {
        double now = angle(system, days), rate = remainder(angle(system, days + step) - now, 360) / step;
        if (rate != 0)
            days = system_clamp_days(system, days + remainder(wanted - now, 360) / rate);
    }
    return days;
}

/* The home body's distance from its parent, in the parent's radii; 0 if it has none. */
static double orbit_in_radii(const System *system, double days) {
    int parent = system->bodies[system->home].parent;
    return parent == NO_BODY ? 0
                             : dvec_length(motion_offset((Moment){.system = system, .days = days}, system->home)) /
                                   system->bodies[parent].radius;
}

static int same_body(const System *system, const System *twin, int body) {
    return body == NO_BODY ? NO_BODY : system_find(twin, system->bodies[body].name, NULL);
}

bool hop_twin(View *view, const System *system, const System *twin, double near_days) {
    Camera was = camera_place(view, camera_moment(view, system));
    double days = solve(season, twin, season(system, view->days), near_days);
    view->days = solve(noon, twin, noon(system, view->days), days);
    view->rate = view->rate == 0 ? 0 : copysign(twin->rate, view->rate);
    view->has_frustum = false;
    view->selected = same_body(system, twin, view->selected);
    if (view->camera == CAMERA_STAND && view->follow != NO_BODY)
        horizon_angles(&was.horizon, dvec_scale(was.pose.n, -1), &view->azimuth, &view->altitude);
    view->follow = same_body(system, twin, view->follow);
    view->on = same_body(system, twin, was.observer.anchor);
    if (view->on == NO_BODY) {
        hop_visit(view, twin, twin->home);
        return false;
    }
    /* From a view that holds the home body's orbit, the orbit keeps its size in the picture, and the bodies shrink. */
    double orbit = orbit_in_radii(system, was.observer.moment.days), there = orbit_in_radii(twin, view->days);
    if (view->camera == CAMERA_ORBIT && view->on == twin->bodies[twin->home].parent && orbit > 0 &&
        view->distance > orbit)
        view->distance = clamp(view->distance * there / orbit, DISTANCE_LEAST, DISTANCE_MOST);
    if (view->on != twin->towns)
        view->town[0] = '\0';
    if (view->camera == CAMERA_FLY) {
        DMat3 turn = dmat_mul(twin->plane, dmat_transpose(system->plane));
        double stretch = twin->bodies[view->on].radius / was.observer.globe.radius;
        DVec3 eye = dvec_along(motion_position(camera_moment(view, twin), view->on),
                               dmat_apply(turn, was.observer.offset), stretch);
        Pose pose = pose_facing(eye, dmat_apply(turn, dvec_scale(was.pose.n, -1)), dmat_apply(turn, was.pose.v));
        steer_set_fly(view, &pose, was.focus * stretch);
    }
    return true;
}
