#include "camera/hop.h"

#include "camera/steer.h"
#include "view/ride.h"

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

static void become_tangent(Placement *place, const Camera *camera, LatLon beneath) {
    const Globe *globe = &camera->observer.globe;
    Horizon horizon = globe_horizon(globe, beneath);
    double bearing = heading(&camera->pose, &horizon);
    DVec3 eye = globe_to_unit(globe, camera->observer.offset);
    double radii = dvec_length(eye), back = sqrt(fmax(square(radii) - 1, 0));
    if (radii > SKIMMING_RADII || back < BACK_LEAST) {
        place->toward = beneath;
        place->at = view_travel(beneath, bearing + 180, 10);
        place->back = 0.75;
        return;
    }
    /* On the unit sphere the line from the eye touches at a known angle; flattening keeps it a tangent. */
    DVec3 ahead = dvec_perpendicular(dvec_unit(eye), globe_to_unit(globe, horizon_direction(&horizon, bearing, 0)));
    DVec3 touch = dmat_apply(globe_shape(globe), dvec_scale(dvec_along(dvec_unit(eye), ahead, back), 1 / radii));
    place->toward = globe_beneath(globe, touch, &(double){0});
    DVec3 travel = dvec_sub(touch, camera->observer.offset), up = globe_horizon(globe, place->toward).up;
    place->at = globe_lat_lon(dmat_unapply(globe->rotation, dvec_along(up, dvec_unit(travel), -back)));
    place->back = fmax(dvec_length(travel) / globe->radius, BACK_LEAST);
}

void hop_camera(View *view, const System *system, CameraMode camera) {
    if (camera == view->place.camera)
        return;
    if (view->place.ride.kind && (camera == CAMERA_STAND || camera == CAMERA_ORBIT)) {
        hop_ride(&view->place, system, view->place.ride, camera);
        return;
    }
    Camera was = camera_place(view, camera_moment(&view->place, system));
    view->place.ride = NO_SUBJECT;
    const Observer *eye = &was.observer;
    double height;
    LatLon beneath = globe_beneath(&eye->globe, eye->offset, &height);
    Horizon horizon = globe_horizon(&eye->globe, beneath);
    view->place.camera = camera;
    view->place.on = eye->anchor;
    view->place.town[0] = '\0';
    view->place.flight = false;
    if (camera == CAMERA_ORBIT) {
        view->place.hold = ORBIT_FROM;
        view->place.from = globe_lat_lon(dmat_unapply(system->plane, eye->offset));
        view->place.distance = clamp(dvec_length(eye->offset) / eye->globe.radius, DISTANCE_LEAST, DISTANCE_MOST);
    } else if (camera == CAMERA_TANGENT) {
        become_tangent(&view->place, &was, beneath);
    } else if (camera == CAMERA_STAND) {
        view->place.at = beneath;
        double ground_m = ground_height_m(was.terrain, beneath);
        view->place.height_m = fmax(height / system_metre(system) - ground_m, HEIGHT_LEAST_M);
        view->place.has_elevation = false;
        view->place.follow = NO_SUBJECT;
        horizon_angles(&horizon, dvec_scale(was.pose.n, -1), &view->place.azimuth, &view->place.altitude);
        view->place.azimuth = heading(&was.pose, &horizon);
    } else {
        steer_set_fly(&view->place, &was.pose, was.ortho_reach);
    }
}

void hop_visit(Placement *place, const System *system, int body) {
    place->camera = CAMERA_ORBIT;
    place->on = body;
    place->ride = NO_SUBJECT;
    place->hold = ORBIT_SUNLIT;
    place->fov = ORBIT_FOV;
    place->distance = view_framing_distance(&system->bodies[body], place->fov);
    place->has_frustum = false;
    place->town[0] = '\0';
}

void hop_ride(Placement *place, const System *system, Subject orbiter, CameraMode camera) {
    ride_begin(place, system, orbiter);
    place->camera = camera;
    place->hold = ORBIT_SUNLIT;
    place->follow = NO_SUBJECT;
    place->fov = camera == CAMERA_STAND ? USUAL_FOV : ORBIT_FOV;
    place->has_frustum = place->flight = false;
    ride_face_usual_way(place, system);
    ride_take_usual_distance(place, system);
}

void hop_to_height(View *view, const System *system) {
    view->place.height_m = ground_clearance_m(view, system);
    view->place.has_elevation = false;
}

void hop_body(View *view, const System *system, int body) {
    CameraMode camera = view->place.ride.kind ? CAMERA_ORBIT : view->place.camera;
    if (camera == CAMERA_ORBIT || camera == CAMERA_FLY) {
        hop_visit(&view->place, system, body);
        hop_camera(view, system, camera);
        return;
    }
    hop_to_height(view, system);
    if (subject_body(view->place.follow) == body) /* it looks back */
        view->place.follow = body == view->place.on ? NO_SUBJECT : subject_of_body(view->place.on);
    view->place.on = body;
    view->place.town[0] = '\0';
}

void hop_stand(View *view, const System *system, int body, LatLon at) {
    Camera was = camera_place(view, camera_moment(&view->place, system));
    Globe globe = motion_globe(was.observer.moment, body);
    Horizon horizon = globe_horizon(&globe, at);
    horizon_angles(&horizon, dvec_sub(was.pose.v, was.pose.n), &view->place.azimuth, &view->place.altitude);
    view->place.camera = CAMERA_STAND;
    view->place.on = body;
    view->place.ride = NO_SUBJECT;
    view->place.at = at;
    view->place.height_m = STANDING_HEIGHT_M;
    view->place.has_elevation = false;
    view->place.altitude = 12;
    view->place.fov = USUAL_FOV;
    view->place.follow = NO_SUBJECT;
    view->place.projection = PROJECTION_PERSPECTIVE;
    view->place.has_frustum = false;
    view->place.town[0] = '\0';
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

bool hop_twin(View *view, const System *system, const System *twin, double near_days) {
    if (view->place.ride.kind) /* the other scale has no orbiters */
        hop_camera(view, system, CAMERA_FLY);
    Camera was = camera_place(view, camera_moment(&view->place, system));
    hop_to_height(view, system);
    double days = solve(season, twin, season(system, view->place.days), near_days);
    view->place.days = solve(noon, twin, noon(system, view->place.days), days);
    view->place.rate = view->place.rate == 0 ? 0 : copysign(twin->rate, view->place.rate);
    view->place.has_frustum = false;
    view->look.selected = subject_in_twin(view->look.selected, system, twin);
    if (view->place.camera == CAMERA_STAND && view->place.follow.kind)
        horizon_angles(&was.horizon, dvec_scale(was.pose.n, -1), &view->place.azimuth, &view->place.altitude);
    view->place.follow = subject_in_twin(view->place.follow, system, twin);
    view->place.on = system_find(twin, system->bodies[was.observer.anchor].name, NULL);
    if (view->place.on == NO_BODY) {
        hop_visit(&view->place, twin, twin->home);
        return false;
    }
    /* From a view that holds the home body's orbit, the orbit keeps its size in the picture, and the bodies shrink. */
    double orbit = orbit_in_radii(system, was.observer.moment.days), there = orbit_in_radii(twin, view->place.days);
    if (view->place.camera == CAMERA_ORBIT && view->place.on == twin->bodies[twin->home].parent && orbit > 0 &&
        view->place.distance > orbit)
        view->place.distance = clamp(view->place.distance * there / orbit, DISTANCE_LEAST, DISTANCE_MOST);
    if (view->place.on != twin->towns)
        view->place.town[0] = '\0';
    if (view->place.camera == CAMERA_FLY) {
        DMat3 turn = dmat_mul(twin->plane, dmat_transpose(system->plane));
        double stretch = twin->bodies[view->place.on].radius / was.observer.globe.radius;
        DVec3 eye = dvec_along(motion_position(camera_moment(&view->place, twin), view->place.on),
                               dmat_apply(turn, was.observer.offset), stretch);
        Pose pose = pose_facing(eye, dmat_apply(turn, dvec_scale(was.pose.n, -1)), dmat_apply(turn, was.pose.v));
        steer_set_fly(&view->place, &pose, was.focus * stretch);
    }
    return true;
}
