#include "camera/camera.h"

#include "camera/lens.h"
#include "elements/orbiter.h"
#include "view/own_elements.h"
#include "view/ride.h"

/* Of a ray along the ground, under air that refracts as the Earth's does: the surveyor's usual coefficient. */
#define STANDARD_BENDING 0.13
/* In scale heights. An eye that is high in the air looks mostly through thinner air, which bends light less. */
#define BENDS_FULLY_UP_TO 0.75
#define BENDS_NOT_FROM 4.0

static Camera make_over(const View *view, Observer observer, Viewpoint viewpoint, DVec3 forward, DVec3 up,
                        double focus) {
    Camera camera = {.pose = pose_facing(dvec_add(observer.globe.centre, observer.offset), forward, up),
                     .observer = observer,
                     .focus = focus,
                     .ortho_reach = focus,
                     .fov = view->place.fov,
                     .terrain = ground_terrain(view, observer.moment, observer.anchor),
                     .viewpoint = viewpoint};
    const Air *air = &observer.moment.system->bodies[observer.anchor].air;
    bool has_sky = lens_projection(view->place.projection)->meets_in_eye;
    if (air->refraction > 0 && look_shows(&view->look, LAYER_ATMOSPHERE) && has_sky) {
        double height = viewpoint.elevation_m * system_metre(observer.moment.system);
        camera.refraction = air_refraction(air, dmat_apply(observer.globe.rotation, viewpoint.up), height);
        camera.viewpoint.bending = STANDARD_BENDING * air_refraction(air, viewpoint.up, 0).strength *
                                   smoothstep(BENDS_NOT_FROM, BENDS_FULLY_UP_TO, height / air->scale_height);
    }
    return camera;
}

/* An eye that would be in the ground is lifted out of it. */
static Camera make(const View *view, Observer observer, DVec3 forward, DVec3 up, double focus) {
    Terrain *terrain = ground_terrain(view, observer.moment, observer.anchor);
    double metre = system_metre(observer.moment.system), height;
    LatLon beneath = globe_beneath(&observer.globe, observer.offset, &height);
    double elevation_m = height / metre, ground_m = ground_beneath_m(terrain, beneath, elevation_m);
    if (terrain && elevation_m < ground_m + LEAST_CLEARANCE_M) {
        elevation_m = ground_m + LEAST_CLEARANCE_M;
        observer.offset = globe_offset(&observer.globe, beneath, elevation_m * metre);
    }
    Viewpoint viewpoint = {globe_direction(beneath), elevation_m, elevation_m - ground_m, 0};
    return make_over(view, observer, viewpoint, forward, up, focus);
}

Camera camera_beside(const View *view, Moment moment, int anchor, DVec3 offset, DMat3 axes, double focus) {
    Globe globe = motion_globe(moment, anchor);
    return make(view, observer_make(moment, anchor, &globe, offset, true, false), dvec_scale(axes.z, -1), axes.y,
                focus);
}

double camera_air_before(const Camera *camera, DVec3 from_eye) {
    const Observer *eye = &camera->observer;
    const Body *body = &eye->moment.system->bodies[eye->anchor];
    if (!body_has_air(body))
        return 1;
    return air_share_between(body_scale_height(body), globe_to_unit(&eye->globe, eye->offset),
                             globe_to_unit(&eye->globe, dvec_add(eye->offset, from_eye)));
}

Refraction camera_refraction(const Camera *camera, DVec3 from_eye) {
    Refraction refraction = camera->refraction;
    if (refraction.strength > 0)
        refraction.strength *= camera_air_before(camera, from_eye);
    return refraction;
}

static bool is_underfoot(const Camera *camera, Subject subject) {
    return subject_is_on(subject, camera->observer.anchor);
}

Sight camera_sight(const Camera *camera, Subject subject) {
    bool has_height = subject.kind == KIND_FEATURE && is_underfoot(camera, subject) && camera->terrain &&
                      camera->viewpoint.elevation_m < camera->terrain->radius_m; /* from farther it would not show */
    double height_m = has_height ? ground_height_m(camera->terrain, table_features[subject.row].at) : 0;
    return subject_sight(&camera->observer, subject, height_m * system_metre(camera->observer.moment.system));
}

DVec3 camera_sees(const Camera *camera, Subject subject) {
    DVec3 apparent = camera_sight(camera, subject).apparent;
    if (subject_is_of_sky(subject))
        return refraction_lift(camera->refraction, apparent);
    if (!is_underfoot(camera, subject))
        return refraction_lift(camera_refraction(camera, apparent), apparent);
    if (subject.kind != KIND_FEATURE || !camera->terrain)
        return apparent;
    double metre = system_metre(camera->observer.moment.system);
    double lift_m = sightline_lift_m(camera->terrain, &camera->viewpoint, dvec_length(apparent) / metre);
    return dvec_along(apparent, dmat_apply(camera->observer.globe.rotation, camera->viewpoint.up), lift_m * metre);
}

/* Of several stars, each counts by its area in the sky. */
static DVec3 toward_light(Moment moment, DVec3 from) {
    DVec3 sum = dvec(0, 0, 0);
    for (int i = 0; i < moment.system->lights.count; i++) {
        int light = moment.system->lights.items[i];
        DVec3 offset = dvec_sub(motion_position(moment, light), from);
        double distance = dvec_length(offset);
        if (distance > 0)
            sum = dvec_along(sum, offset, square(moment.system->bodies[light].radius / distance) / distance);
    }
    return sum;
}

/* A little above and to one side of the light, which shows a body's shape best. */
static LatLon sunlit_side(Moment moment, int body, const Globe *globe) {
    if (moment.system->bodies[body].emits || moment.system->lights.count == 0)
        return (LatLon){20, 90};
    LatLon toward = globe_lat_lon(dmat_unapply(moment.system->plane, toward_light(moment, globe->centre)));
    return (LatLon){clamp(toward.latitude + 12, -80, 80), toward.longitude + 35};
}

static Camera place_orbit(const View *view, Moment moment) {
    Globe globe = motion_globe(moment, view->place.on), stars = {.rotation = moment.system->plane};
    Horizon above;
    if (view->place.hold == ORBIT_AT)
        above = globe_horizon(&globe, view->place.at);
    else if (view->place.hold == ORBIT_FROM)
        above = globe_horizon(&stars, view->place.from);
    else
        above = globe_horizon(&stars, sunlit_side(moment, view->place.on, &globe));
    double distance = view->place.distance * globe.radius;
    Observer observer = observer_make(moment, view->place.on, &globe, dvec_scale(above.up, distance), true, false);
    Camera camera = make(view, observer, dvec_scale(above.up, -1), above.north, distance);
    camera.ortho_reach = globe.radius * sqrt(square(view->place.distance) - 1);
    return camera;
}

static Camera place_tangent(const View *view, Moment moment) {
    Globe globe = motion_globe(moment, view->place.on);
    Horizon horizon = globe_horizon(&globe, view->place.toward);
    DVec3 travel = dvec_perpendicular(horizon.up, dvec_scale(globe_horizon(&globe, view->place.at).up, -1));
    double behind = view->place.back * globe.radius;
    DVec3 offset = dvec_along(globe_offset(&globe, view->place.toward, 0), travel, -behind);
    Camera camera =
        make(view, observer_make(moment, view->place.on, &globe, offset, true, true), travel, horizon.up, behind);
    camera.near = lens_tangent_near(view->place.back, view->place.fov) * globe.radius;
    camera.has_horizon = true;
    camera.ground_is_clear = view->place.ground_is_clear;
    camera.horizon = horizon;
    return camera;
}

/* Turns a camera that has its eye and its horizon to what the place looks at. It focuses no nearer than `nearest`. */
static void aim(Camera *camera, const Placement *place, double nearest) {
    double azimuth = place->azimuth, altitude = place->altitude;
    if (place->follow.kind) {
        DVec3 seen = camera_sees(camera, place->follow);
        horizon_angles(&camera->horizon, seen, &azimuth, &altitude);
        if (!subject_is_of_sky(place->follow))
            camera->focus = camera->ortho_reach = fmax(dvec_length(seen), nearest);
    }
    if (place->projection == PROJECTION_EQUIRECT) /* a panorama's horizon is level */
        altitude = 0;
    /* Up comes from the azimuth, so it is defined at the zenith too. */
    camera->pose = pose_facing(camera->pose.eye, horizon_direction(&camera->horizon, azimuth, altitude),
                               horizon_direction(&camera->horizon, azimuth, altitude + 90));
}

static Camera place_stand(const View *view, Moment moment) {
    Globe globe = motion_globe(moment, view->place.on);
    Horizon horizon = globe_horizon(&globe, view->place.at);
    double metre = system_metre(moment.system);
    double ground_m = ground_height_m(ground_terrain(view, moment, view->place.on), view->place.at);
    double clearance_m =
        view->place.has_elevation ? fmax(view->place.elevation_m - ground_m, HEIGHT_LEAST_M) : view->place.height_m;
    double height = fmax(clearance_m * metre, globe.radius * 1e-13);
    DVec3 offset = globe_offset(&globe, view->place.at, ground_m * metre + height);
    Viewpoint viewpoint = {globe_direction(view->place.at), ground_m + height / metre, height / metre, 0};
    Camera camera = make_over(view, observer_make(moment, view->place.on, &globe, offset, true, true), viewpoint,
                              horizon.north, horizon.up, sqrt(height * (height + 2 * globe.radius)));
    camera.has_horizon = true;
    camera.ground_is_clear = view->place.ground_is_clear;
    camera.horizon = horizon;
    aim(&camera, &view->place, height);
    return camera;
}

Observer camera_riding(Subject orbiter, Moment moment, DVec3 offset) {
    State state;
    orbiter_state(moment.system, orbiter.row, moment.days, &state);
    int body = orbiter_primary(moment.system, orbiter.row);
    DVec3 primary = motion_position(moment, body), from_primary = dvec_add(state.position, offset);
    bool is_satellite = orbiter.kind == KIND_SATELLITE;
    int anchor = is_satellite ? body : motion_nearest(moment, dvec_add(primary, from_primary));
    Globe globe = motion_globe(moment, anchor);
    Observer observer = observer_make(moment, anchor, &globe, dvec_add(dvec_sub(primary, globe.centre), from_primary),
                                      is_satellite, false);
    observer.velocity = dvec_add(motion_velocity(moment, body), state.velocity);
    return observer;
}

static Camera place_on_board(const View *view, Moment moment) {
    Observer observer = camera_riding(view->place.ride, moment, dvec(0, 0, 0));
    Horizon horizon = ride_horizon(&view->place, moment);
    Camera camera = make(view, observer, horizon.north, horizon.up, dvec_length(observer.offset));
    camera.rides = true;
    camera.has_horizon = view->place.ride.kind == KIND_SATELLITE;
    camera.ground_is_clear = camera.has_horizon && view->place.ground_is_clear;
    camera.horizon = horizon;
    aim(&camera, &view->place, view_radius_ridden(&view->place, moment.system));
    return camera;
}

/* Unless it is told where from, it looks down on a satellite, and at the side of a comet's tail. */
static Camera place_round_orbiter(const View *view, Moment moment) {
    const Placement *place = &view->place;
    State state = ride_state(place, moment.system, moment.days);
    DVec3 outward = dvec_unit(state.position), pole = dvec_unit(dvec_cross(state.position, state.velocity));
    Horizon above = {.up = pole, .north = dvec_cross(pole, outward)};
    if (place->hold == ORBIT_FROM)
        above = globe_horizon(&(Globe){.rotation = moment.system->plane}, place->from);
    else if (place->ride.kind == KIND_SATELLITE)
        above = (Horizon){.up = outward, .north = pole};
    double distance = place->distance * view_radius_ridden(place, moment.system);
    Observer observer = camera_riding(place->ride, moment, dvec_scale(above.up, distance));
    return make(view, observer, dvec_scale(above.up, -1), above.north, distance);
}

static Camera place_fly(const View *view, Moment moment) {
    Moment plain = camera_moment(&view->place, moment.system);
    int anchor = motion_nearest(plain, view->place.eye);
    Globe globe = motion_globe(moment, anchor);
    double stretch = globe.radius / moment.system->bodies[anchor].radius; /* 1, unless two scales are blended */
    DVec3 offset = dvec_scale(dvec_sub(view->place.eye, motion_position(plain, anchor)), stretch);
    DVec3 forward = dvec_sub(view->place.target, view->place.eye);
    Camera camera = make(view, observer_make(moment, anchor, &globe, offset, false, false), forward, view->place.up,
                         fmax(dvec_length(forward) * stretch, 1e-30));
    if (!moment.other)
        camera.pose.eye = dvec_add(view->place.eye, dvec_sub(camera.observer.offset, offset));
    return camera;
}

Camera camera_place(const View *view, Moment moment) {
    static Camera (*const place[CAMERA_MODES])(const View *, Moment) = {place_orbit, place_tangent, place_stand,
                                                                        place_fly};
    if (view->place.ride.kind)
        return (view->place.camera == CAMERA_STAND ? place_on_board : place_round_orbiter)(view, moment);
    return place[view->place.camera](view, moment);
}

static bool check_elevation(const View *view, const System *system, Error *error) {
    const Placement *place = &view->place;
    double ground_m = ground_height_m(ground_terrain(view, camera_moment(place, system), place->on), place->at);
    return place->elevation_m >= ground_m ||
           error_input(error, "elevation %g m is under the ground, which is at %.1f m there; give more, or a height",
                       place->elevation_m, ground_m);
}

/* Under the ellipsoid is inside, unless the ground there is lower still. */
static bool is_inside(const Camera *camera, DVec3 eye, int body) {
    const Observer *observer = &camera->observer;
    Globe globe = motion_globe(observer->moment, body);
    double ground_m = body == observer->anchor ? camera->viewpoint.elevation_m - camera->viewpoint.clearance_m : 0;
    double floor = camera->terrain ? fmin(ground_m, 0) * system_metre(observer->moment.system) : 0;
    return globe_clearance(&globe, dvec_sub(eye, globe.centre)) <= floor;
}

bool camera_check(const View *view, const System *system, Error *error) {
    if (!own_elements_check(view, system, error))
        return false;
    if (view->place.camera == CAMERA_STAND && view->place.has_elevation && !check_elevation(view, system, error))
        return false;
    if (view->place.camera != CAMERA_FLY && system->bodies[view->place.on].is_point)
        return error_input(
            error, "\"%s\" has radius 0, so there is nothing to be on; look at it from another body, or give an eye",
            system->bodies[view->place.on].name);
    if (view->place.camera == CAMERA_FLY &&
        !pose_look_at(&(Pose){0}, view->place.eye, view->place.target, view->place.up, error))
        return false;
    if (view->place.camera == CAMERA_TANGENT &&
        dvec_length(dvec_cross(globe_direction(view->place.at), globe_direction(view->place.toward))) < 1e-9)
        return error_input(
            error, "at (%g,%g) and toward (%g,%g) are the same or opposite places, which gives no direction of travel",
            view->place.at.latitude, view->place.at.longitude, view->place.toward.latitude,
            view->place.toward.longitude);
    Camera camera = camera_place(view, camera_moment(&view->place, system));
    DVec3 eye = view->place.camera == CAMERA_FLY ? view->place.eye : camera.pose.eye;
    for (int i = 0; i < system->count; i++) {
        bool rides = view->place.camera != CAMERA_FLY && i == view->place.on && !view->place.ride.kind;
        if (!rides && !system->bodies[i].is_point && is_inside(&camera, eye, i))
            return error_input(error, "the eye (%g,%g,%g) is inside \"%s\"", eye.x, eye.y, eye.z,
                               system->bodies[i].name);
    }
    return true;
}
