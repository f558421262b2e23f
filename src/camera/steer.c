#include "camera/steer.h"

#include "camera/lens.h"

#define FAST 4.0
#define TURN_RADIANS_PER_S 1.0
#define LONGEST_STEP_S 0.005
/* Higher than this, the stand camera travels level, as an aircraft does, and does not rise and fall with the ground. */
#define WALKING_HEIGHT_M 30.0
#define TURNS_ALONG_RADII 0.02

/* A step of the hand: lengths in units that each camera scales for itself, and angles in radians. */
typedef struct {
    DVec3 slide; /* right, up, forward */
    double pitch, yaw, roll;
} Nudge;

/* Narrow fields turn more slowly, so that the picture moves at the same pace. */
static double zoom_share(const Placement *place) { return fmin(place->fov / 60, 1); }

static double scale_above(double value, double floor, double factor, double least, double most) {
    return clamp(floor + (value - floor) * factor, least, most);
}

/* The orbit camera's least distance, in radii. */
static double orbit_floor(const View *view, const System *system) {
    if (view->place.ride.kind || !ground_terrain(view, camera_moment(&view->place, system), view->place.on))
        return 1;
    Camera camera = camera_place(view, camera_moment(&view->place, system));
    double ground = dvec_length(camera.observer.offset) - camera.viewpoint.clearance_m * system_metre(system);
    return fmax(ground / camera.observer.globe.radius, 1);
}

static void nudge_orbit(View *view, const System *system, Nudge nudge) {
    if (view->place.hold == ORBIT_SUNLIT) {
        view->place.from =
            globe_lat_lon(dmat_unapply(system->plane, camera_place(view, camera_moment(&view->place, system)).pose.n));
        view->place.hold = ORBIT_FROM;
    }
    LatLon *spot = view->place.hold == ORBIT_AT ? &view->place.at : &view->place.from;
    double ground = orbit_floor(view, system);
    view->place.distance = fmax(view->place.distance, ground + 2e-9);
    double pace = fmin((view->place.distance - ground) * zoom_share(&view->place) * 2, 1) / DEGREE;
    double north = (nudge.pitch + nudge.slide.y) * pace, east = (nudge.slide.x - nudge.yaw) * pace;
    if (north != 0 || east != 0) {
        *spot = (LatLon){clamp(spot->latitude + north, -90, 90), remainder(spot->longitude + east, 360)};
        view->place.town[0] = '\0';
    }
    if (nudge.slide.z != 0)
        view->place.distance =
            scale_above(view->place.distance, ground, exp(-1.5 * nudge.slide.z), ground + 2e-9, DISTANCE_MOST);
}

static void nudge_tangent(Placement *place, Nudge nudge) {
    DVec3 at = globe_direction(place->at), toward = globe_direction(place->toward);
    DVec3 ahead = dvec_perpendicular(toward, dvec_scale(at, -1)), right = dvec_cross(ahead, toward);
    DVec3 turn = dvec_along(dvec_scale(ahead, nudge.slide.x), right, -nudge.slide.z);
    turn = dvec_along(dvec_scale(turn, fmin(place->back, 1) * 0.7), toward, nudge.yaw * zoom_share(place));
    if (dvec_length(turn) > 0) {
        place->at = globe_lat_lon(dvec_rotate(at, dvec_unit(turn), dvec_length(turn)));
        place->toward = globe_lat_lon(dvec_rotate(toward, dvec_unit(turn), dvec_length(turn)));
        place->town[0] = '\0';
    }
    place->back = clamp(place->back * exp(nudge.slide.y + nudge.pitch), BACK_LEAST, BACK_MOST);
}

/* After travelling: a high eye keeps its elevation, until the ground comes up to meet it. */
static void settle_height(View *view, Terrain *terrain, double elevation_m, double clearance_m) {
    Placement *place = &view->place;
    double ground_m = ground_height_m(terrain, place->at);
    if (terrain && clearance_m > WALKING_HEIGHT_M)
        clearance_m = fmax(elevation_m - ground_m, STANDING_HEIGHT_M);
    place->height_m = clearance_m;
    place->elevation_m = ground_m + clearance_m;
}

static void nudge_stand(View *view, const System *system, Nudge nudge) {
    if (view->place.ride.kind) /* there is nowhere to walk */
        nudge.slide = dvec(0, 0, 0);
    bool turns = nudge.pitch != 0 || nudge.yaw != 0, travels = nudge.slide.x != 0 || nudge.slide.z != 0;
    if (view->place.follow.kind && (turns || travels)) {
        Camera camera = camera_place(view, camera_moment(&view->place, system));
        horizon_angles(&camera.horizon, dvec_scale(camera.pose.n, -1), &view->place.azimuth, &view->place.altitude);
        view->place.follow = turns ? NO_SUBJECT : view->place.follow;
    }
    view->place.altitude = clamp(view->place.altitude + nudge.pitch * zoom_share(&view->place) / DEGREE, -90, 90);
    view->place.azimuth = 360 * fraction((view->place.azimuth - nudge.yaw * zoom_share(&view->place) / DEGREE) / 360);
    double radius_m = system->bodies[view->place.on].radius / system_metre(system);
    Terrain *terrain = ground_terrain(view, camera_moment(&view->place, system), view->place.on);
    double clearance_m = ground_clearance_m(view, system);
    if (nudge.slide.y != 0)
        clearance_m =
            clamp(clearance_m * exp(2 * nudge.slide.y), 0.01, fmin(radius_m * 1e9, 1e17 / system_metre(system)));
    double elevation_m = ground_height_m(terrain, view->place.at) + clearance_m;
    if (travels) { /* along a great circle, carrying the heading with it, so that the poles are nothing special */
        Globe sphere = {.rotation = dmat_identity()};
        Horizon here = globe_horizon(&sphere, view->place.at);
        DVec3 ahead = horizon_direction(&here, view->place.azimuth, 0), right = dvec_cross(ahead, here.up);
        DVec3 turn = dvec_along(dvec_scale(ahead, nudge.slide.x), right, -nudge.slide.z);
        double angle = dvec_length(turn) * fmin(3 * clearance_m / radius_m, 0.5);
        view->place.at = globe_lat_lon(dvec_rotate(here.up, dvec_unit(turn), angle));
        Horizon there = globe_horizon(&sphere, view->place.at);
        horizon_angles(&there, dvec_rotate(ahead, dvec_unit(turn), angle), &view->place.azimuth, &(double){0});
        view->place.town[0] = '\0';
    }
    if (travels || nudge.slide.y != 0)
        settle_height(view, terrain, elevation_m, clearance_m);
}

void steer_set_fly(Placement *place, const Pose *pose, double focus) {
    place->eye = pose->eye;
    /* A target too near the eye for their size would round the direction. */
    place->target = dvec_along(pose->eye, pose->n, -clamp(focus, dvec_length(pose->eye) * 1e-6, EYE_MOST / 10));
    place->up = pose->v;
}

/* Lifts the eye out of the nearest body if need be. Returns its height over that body. Finding that body means placing
 * them all, so `nearest` keeps the answer for this moment. It may start as zeros. */
static double keep_above_ground(const View *view, DVec3 *eye, Moment moment, NearestBody *nearest) {
    double clearance = 0;
    for (int attempt = 0; attempt < 8; attempt++) { /* more than once only where bodies overlap */
        if (dvec_distance(*eye, nearest->position) >= nearest->leeway)
            *nearest = motion_survey(moment, *eye);
        Globe globe = nearest->globe;
        Terrain *terrain = ground_terrain(view, moment, nearest->body);
        DVec3 offset = dvec_sub(*eye, globe.centre);
        double least = fmax(globe.radius * 2e-7, dvec_length(*eye) * 1e-13);
        clearance = globe_clearance(&globe, offset);
        if (terrain) {
            double metre = system_metre(moment.system);
            LatLon beneath = globe_beneath(&globe, offset, &clearance);
            clearance -= ground_beneath_m(terrain, beneath, clearance / metre) * metre;
            least = fmax(least, 2 * LEAST_CLEARANCE_M * metre);
        }
        if (clearance >= least / 2)
            break;
        *eye = dvec_along(*eye, dvec_unit(offset), (least - clearance) * (1 << attempt));
    }
    return fabs(clearance);
}

static void nudge_fly(View *view, const System *system, Nudge nudge, NearestBody *nearest) {
    Placement *place = &view->place;
    Moment moment = camera_moment(place, system);
    Pose pose = pose_facing(place->eye, dvec_sub(place->target, place->eye), place->up);
    double focus = dvec_distance(place->eye, place->target);
    double clearance = keep_above_ground(view, &pose.eye, moment, nearest);
    pose_turn(&pose, nudge.pitch * zoom_share(place), nudge.yaw * zoom_share(place), nudge.roll);
    /* A step is a share of the way to the nearest surface, and less than all of it. */
    DVec3 slide = dmat_apply(pose_axes(&pose), dvec(nudge.slide.x, nudge.slide.y, -nudge.slide.z));
    DVec3 eye = dvec_along(pose.eye, slide, clearance / fmax(1, 2 * dvec_length(slide)));
    if (dvec_length(eye) < EYE_MOST / 2)
        pose.eye = eye;
    keep_above_ground(view, &pose.eye, moment, nearest);
    if (!lens_projection(place->projection)->meets_in_eye) /* coming closer would change nothing, so it zooms */
        focus = focus * exp(-nudge.slide.z) + 1e-20;
    steer_set_fly(place, &pose, focus);
}

static void apply(View *view, const System *system, Nudge nudge, NearestBody *nearest) {
    switch (view->place.camera) {
    case CAMERA_ORBIT: nudge_orbit(view, system, nudge); break;
    case CAMERA_TANGENT: nudge_tangent(&view->place, nudge); break;
    case CAMERA_STAND: nudge_stand(view, system, nudge); break;
    default: nudge_fly(view, system, nudge, nearest);
    }
}

void steer_hold(View *view, const System *system, Controls controls, double seconds) {
    bool in_flight = view->place.camera == CAMERA_FLY && view->place.flight;
    int steps = (int)ceil(seconds / LONGEST_STEP_S);
    NearestBody nearest = {0};
    for (int i = 0; i < steps; i++) {
        double step = seconds / steps, pace = step * (controls.fast ? FAST : 1);
        double turn = step * TURN_RADIANS_PER_S * (controls.fast ? 2 : 1);
        Nudge nudge = {dvec_scale(dvec(controls.right, controls.up, controls.forward), pace), controls.pitch * turn,
                       controls.yaw * turn, controls.roll * turn};
        if (in_flight) {
            view->place.speed =
                clamp(view->place.speed + controls.forward * pace * (0.2 + view->place.speed), 0, SPEED_MOST);
            nudge.slide.z = view->place.speed * step;
        }
        if (dvec_length(nudge.slide) > 0 || nudge.pitch != 0 || nudge.yaw != 0 || nudge.roll != 0)
            apply(view, system, nudge, &nearest);
    }
}

void steer_drag(View *view, const System *system, double right, double down) {
    double angle = view->place.camera == CAMERA_ORBIT ? 2.5 : view->place.fov * DEGREE / zoom_share(&view->place);
    apply(view, system, (Nudge){.pitch = down * angle, .yaw = right * angle}, &(NearestBody){0});
}

void steer_wheel(View *view, const System *system, double notches) {
    const double per_notch = 0.15;
    bool has_field = view->place.projection != PROJECTION_EQUIRECT;
    if (view->place.camera == CAMERA_STAND)
        view->place.fov = clamp(view->place.fov * exp(-per_notch * notches * has_field), FOV_LEAST,
                                widest_fovs[view->place.projection]);
    else if (view->place.camera == CAMERA_TANGENT)
        apply(view, system, (Nudge){.slide.y = -per_notch * notches}, &(NearestBody){0});
    else
        apply(view, system, (Nudge){.slide.z = per_notch * notches}, &(NearestBody){0});
}

/* The fly camera goes along with the nearest body; and close to ground that has a shape it turns with that too, or the
 * hills would sweep by at hundreds of metres a second. */
static void carry_along(View *view, Moment before, Moment after) {
    Placement *place = &view->place;
    NearestBody nearest = motion_survey(before, place->eye);
    Globe was = nearest.globe, is = motion_globe(after, nearest.body);
    DVec3 offset = dvec_sub(place->eye, was.centre);
    bool is_low =
        ground_terrain(view, before, nearest.body) && globe_clearance(&was, offset) < TURNS_ALONG_RADII * was.radius;
    DMat3 turn = is_low ? dmat_mul(is.rotation, dmat_transpose(was.rotation)) : dmat_identity();
    Pose pose = pose_facing(dvec_add(is.centre, dmat_apply(turn, offset)),
                            dmat_apply(turn, dvec_sub(place->target, place->eye)), dmat_apply(turn, place->up));
    keep_above_ground(view, &pose.eye, after, &(NearestBody){0});
    if (dvec_distance(pose.eye, place->eye) > 0)
        steer_set_fly(place, &pose, dvec_distance(place->eye, place->target));
}

bool steer_set_time(View *view, const System *system, double days) {
    Placement *place = &view->place;
    Moment before = camera_moment(place, system);
    place->days = system_clamp_days(system, days);
    if (place->camera == CAMERA_FLY && place->days != before.days)
        carry_along(view, before, camera_moment(place, system));
    return place->days == days;
}
