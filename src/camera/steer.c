#include "camera/steer.h"

#define FAST 4.0
#define TURN_RADIANS_PER_S 1.0
#define LONGEST_STEP_S 0.005

/* A step of the hand: lengths in units that each camera scales for itself, and angles in radians. */
typedef struct {
    DVec3 slide; /* right, up, forward */
    double pitch, yaw, roll;
} Nudge;

/* Narrow fields turn more slowly, so that the picture moves at the same pace. */
static double zoom_share(const View *view) { return fmin(view->fov / 60, 1); }

static double scale_above(double value, double floor, double factor, double least, double most) {
    return clamp(floor + (value - floor) * factor, least, most);
}

static void nudge_orbit(View *view, const System *system, Nudge nudge) {
    if (view->hold == ORBIT_SUNLIT) {
        view->from = globe_lat_lon(dmat_unapply(system->plane, camera_place(view, camera_moment(view, system)).pose.n));
        view->hold = ORBIT_FROM;
    }
    LatLon *place = view->hold == ORBIT_AT ? &view->at : &view->from;
    double pace = fmin((view->distance - 1) * zoom_share(view) * 2, 1) / DEGREE;
    double north = (nudge.pitch + nudge.slide.y) * pace, east = (nudge.slide.x - nudge.yaw) * pace;
    if (north != 0 || east != 0) {
        *place = (LatLon){clamp(place->latitude + north, -90, 90), remainder(place->longitude + east, 360)};
        view->town[0] = '\0';
    }
    if (nudge.slide.z != 0)
        view->distance = scale_above(view->distance, 1, exp(-1.5 * nudge.slide.z), 1 + 2e-9, DISTANCE_MOST);
}

static void nudge_tangent(View *view, Nudge nudge) {
    DVec3 at = globe_direction(view->at), toward = globe_direction(view->toward);
    DVec3 ahead = dvec_perpendicular(toward, dvec_scale(at, -1)), right = dvec_cross(ahead, toward);
    DVec3 turn = dvec_along(dvec_scale(ahead, nudge.slide.x), right, -nudge.slide.z);
    turn = dvec_along(dvec_scale(turn, fmin(view->back, 1) * 0.7), toward, nudge.yaw * zoom_share(view));
    if (dvec_length(turn) > 0) {
        view->at = globe_lat_lon(dvec_rotate(at, dvec_unit(turn), dvec_length(turn)));
        view->toward = globe_lat_lon(dvec_rotate(toward, dvec_unit(turn), dvec_length(turn)));
        view->town[0] = '\0';
    }
    view->back = clamp(view->back * exp(nudge.slide.y + nudge.pitch), BACK_LEAST, BACK_MOST);
}

static void nudge_stand(View *view, const System *system, Nudge nudge) {
    bool turns = nudge.pitch != 0 || nudge.yaw != 0, travels = nudge.slide.x != 0 || nudge.slide.z != 0;
    if (view->follow != NO_BODY && (turns || travels)) {
        Camera camera = camera_place(view, camera_moment(view, system));
        horizon_angles(&camera.horizon, dvec_scale(camera.pose.n, -1), &view->azimuth, &view->altitude);
        view->follow = turns ? NO_BODY : view->follow;
    }
    view->altitude = clamp(view->altitude + nudge.pitch * zoom_share(view) / DEGREE, -90, 90);
    view->azimuth = 360 * fraction((view->azimuth - nudge.yaw * zoom_share(view) / DEGREE) / 360);
    double radius_m = system->bodies[view->on].radius / system_metre(system);
    if (travels) { /* along a great circle, carrying the heading with it, so that the poles are nothing special */
        Globe sphere = {.rotation = dmat_identity()};
        Horizon here = globe_horizon(&sphere, view->at);
        DVec3 ahead = horizon_direction(&here, view->azimuth, 0), right = dvec_cross(ahead, here.up);
        DVec3 turn = dvec_along(dvec_scale(ahead, nudge.slide.x), right, -nudge.slide.z);
        double angle = dvec_length(turn) * fmin(3 * view->height_m / radius_m, 0.5);
        view->at = globe_lat_lon(dvec_rotate(here.up, dvec_unit(turn), angle));
        Horizon there = globe_horizon(&sphere, view->at);
        horizon_angles(&there, dvec_rotate(ahead, dvec_unit(turn), angle), &view->azimuth, &(double){0});
        view->town[0] = '\0';
    }
    if (nudge.slide.y != 0)
        view->height_m =
            clamp(view->height_m * exp(2 * nudge.slide.y), 0.01, fmin(radius_m * 1e9, 1e17 / system_metre(system)));
}

void steer_set_fly(View *view, const Pose *pose, double focus) {
    view->eye = pose->eye;
    /* A target too near the eye for their size would round the direction. */
    view->target = dvec_along(pose->eye, pose->n, -clamp(focus, dvec_length(pose->eye) * 1e-6, EYE_MOST / 10));
    view->up = pose->v;
}

/* Lifts the eye out of the nearest body if need be. Returns its height over that body. */
static double keep_above_ground(DVec3 *eye, Moment moment) {
    double clearance = 0;
    for (int attempt = 0; attempt < 8; attempt++) { /* more than once only where bodies overlap */
        Globe globe = motion_globe(moment, motion_nearest(moment, *eye));
        DVec3 offset = dvec_sub(*eye, globe.centre);
        double least = fmax(globe.radius * 2e-7, dvec_length(*eye) * 1e-13);
        clearance = globe_clearance(&globe, offset);
        if (clearance >= least / 2)
            break;
        *eye = dvec_along(*eye, dvec_unit(offset), (least - clearance) * (1 << attempt));
    }
    return fabs(clearance);
}

static void nudge_fly(View *view, const System *system, Nudge nudge) {
    Moment moment = camera_moment(view, system);
    Pose pose = pose_facing(view->eye, dvec_sub(view->target, view->eye), view->up);
    double focus = dvec_distance(view->eye, view->target), clearance = keep_above_ground(&pose.eye, moment);
    pose_turn(&pose, nudge.pitch * zoom_share(view), nudge.yaw * zoom_share(view), nudge.roll);
    /* A step is a share of the way to the nearest surface, and less than all of it. */
    DVec3 slide = dmat_apply(pose_axes(&pose), dvec(nudge.slide.x, nudge.slide.y, -nudge.slide.z));
    DVec3 eye = dvec_along(pose.eye, slide, clearance / fmax(1, 2 * dvec_length(slide)));
    if (dvec_length(eye) < EYE_MOST / 2)
        pose.eye = eye;
    keep_above_ground(&pose.eye, moment);
    steer_set_fly(view, &pose, view->ortho ? focus * exp(-nudge.slide.z) + 1e-20 : focus);
}

static void apply(View *view, const System *system, Nudge nudge) {
    switch (view->camera) {
    case CAMERA_ORBIT: nudge_orbit(view, system, nudge); break;
    case CAMERA_TANGENT: nudge_tangent(view, nudge); break;
    case CAMERA_STAND: nudge_stand(view, system, nudge); break;
    default: nudge_fly(view, system, nudge);
    }
}

void steer_hold(View *view, const System *system, Controls controls, double seconds) {
    bool in_flight = view->camera == CAMERA_FLY && view->flight;
    int steps = (int)ceil(seconds / LONGEST_STEP_S);
    for (int i = 0; i < steps; i++) {
        double step = seconds / steps, pace = step * (controls.fast ? FAST : 1);
        double turn = step * TURN_RADIANS_PER_S * (controls.fast ? 2 : 1);
        Nudge nudge = {dvec_scale(dvec(controls.right, controls.up, controls.forward), pace), controls.pitch * turn,
                       controls.yaw * turn, controls.roll * turn};
        if (in_flight) {
            view->speed = clamp(view->speed + controls.forward * pace * (0.2 + view->speed), 0, SPEED_MOST);
            nudge.slide.z = view->speed * step;
        }
        if (dvec_length(nudge.slide) > 0 || nudge.pitch != 0 || nudge.yaw != 0 || nudge.roll != 0)
            apply(view, system, nudge);
    }
}

void steer_drag(View *view, const System *system, double right, double down) {
    double angle = view->camera == CAMERA_ORBIT ? 2.5 : view->fov * DEGREE / zoom_share(view);
    apply(view, system, (Nudge){.pitch = down * angle, .yaw = right * angle});
}

void steer_wheel(View *view, const System *system, double notches) {
    const double per_notch = 0.15;
    if (view->camera == CAMERA_STAND)
        view->fov = clamp(view->fov * exp(-per_notch * notches), FOV_LEAST, FOV_MOST);
    else if (view->camera == CAMERA_TANGENT)
        apply(view, system, (Nudge){.slide.y = -per_notch * notches});
    else
        apply(view, system, (Nudge){.slide.z = per_notch * notches});
}

bool steer_set_time(View *view, const System *system, double days) {
    Moment before = camera_moment(view, system);
    view->days = system_clamp_days(system, days);
    if (view->camera == CAMERA_FLY && view->days != before.days) {
        Moment after = camera_moment(view, system);
        int nearest = motion_nearest(before, view->eye);
        Pose pose = pose_facing(view->eye, dvec_sub(view->target, view->eye), view->up);
        pose.eye = dvec_add(motion_position(after, nearest), dvec_sub(view->eye, motion_position(before, nearest)));
        keep_above_ground(&pose.eye, after);
        if (dvec_distance(pose.eye, view->eye) > 0)
            steer_set_fly(view, &pose, dvec_distance(view->eye, view->target));
    }
    return view->days == days;
}
