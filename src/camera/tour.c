#include "camera/tour.h"

#include "base/number.h"
#include "camera/hop.h"
#include "camera/steer.h"
#include "view/ride.h"

#define CAPTION_FADE_S 0.5

/* Between two keys on one orbiter, only the gaze and the field change. */
static void stay_on_board(const TourKey *from, const TourKey *to, TourFrame *frame) {
    Placement *place = &frame->view.place;
    Moment moment = frame->camera.observer.moment;
    Horizon horizon = ride_horizon(place, moment);
    horizon_angles(&horizon, dvec_scale(frame->camera.pose.n, -1), &place->azimuth, &place->altitude);
    place->follow = subject_same(from->place.follow, to->place.follow) ? to->place.follow : NO_SUBJECT;
    place->fov = frame->camera.fov;
    frame->camera = camera_place(&frame->view, moment);
}

/* A view that has the camera, of the kind that both keys have if it can be. */
static void take_camera(const TourKey *from, const TourKey *to, const System *system, TourFrame *frame) {
    Placement *place = &frame->view.place;
    Camera *camera = &frame->camera;
    if (place->ride.kind && place->camera == CAMERA_STAND && from->place.camera == to->place.camera &&
        subject_same(from->place.ride, to->place.ride)) {
        stay_on_board(from, to, frame);
        return;
    }
    bool rides = placement_stands(place) && place->on == camera->observer.anchor;
    bool keeps_kind = from->place.camera == to->place.camera && from->place.on == to->place.on &&
                      place->on == camera->observer.anchor && !from->place.ride.kind && !to->place.ride.kind;
    CameraMode kind = place->camera;
    place->camera = CAMERA_FLY;
    place->ride = NO_SUBJECT;
    place->fov = camera->fov;
    steer_set_fly(place, &camera->pose, camera->ortho_reach);
    if (keeps_kind && (kind == CAMERA_STAND || kind == CAMERA_ORBIT))
        hop_camera(&frame->view, system, kind);
    if (keeps_kind && kind == CAMERA_STAND) {
        place->follow = subject_same(from->place.follow, to->place.follow) ? to->place.follow : NO_SUBJECT;
        if (lat_lon_same(from->place.at, to->place.at)) {
            place->at = to->place.at;
            TEXT_SET(place->town, "%s", to->place.town);
        }
        *camera = camera_place(&frame->view, camera_moment(place, system));
    } else if (rides) {
        camera->has_horizon = true;
        camera->horizon = globe_horizon(&camera->observer.globe, globe_lat_lon(camera->viewpoint.up));
        camera->ground_is_clear = place->ground_is_clear;
    }
}

static Frustum blend_frustums(Frustum a, Frustum b, double t) {
    return (Frustum){mix(a.left, b.left, t), mix(a.right, b.right, t), mix(a.bottom, b.bottom, t),
                     mix(a.top, b.top, t),   mix(a.near, b.near, t),   mix(a.far, b.far, t)};
}

/* What has a number is blended. The rest is the nearer key's. */
static void blend_looks(const Tour *tour, const TourKey *from, const TourKey *to, double share, TourFrame *frame) {
    Look *look = &frame->view.look;
    look->exposure = mix(from->exposure, to->exposure, share);
    look->trails.span = mix(from->trails.span, to->trails.span, share);
    look->trails.step = (to->trails.span > 0 ? to : from)->trails.step;
    for (int i = 0; i < COUNT(look->onlooker); i++)
        look->onlooker[i] = mix(from->onlooker[i], to->onlooker[i], share);
    if (from->place.has_frustum && to->place.has_frustum && from->place.projection == to->place.projection)
        frame->view.place.frustum = blend_frustums(from->place.frustum, to->place.frustum, share);

    double seconds = to->moment - from->moment, from_middle = fabs(share - 0.5) * seconds;
    frame->transition =
        (Transition){.uniforms = {tour_text(tour, from->uniforms), tour_text(tour, to->uniforms)}, .share = share};
    if (from->caption != to->caption)
        frame->transition.caption_fade = smoothstep(fmin(CAPTION_FADE_S, seconds / 2), 0, from_middle);
}

static double rate_between(const TourKey *from, const TourKey *to) {
    double rate = (to->place.days - from->place.days) * SECONDS_PER_DAY / (to->moment - from->moment);
    bool is_its_own = fabs(rate - from->place.rate) < 1e-4 * fabs(rate); /* but for rounding */
    return is_its_own ? from->place.rate : clamp(rate, -RATE_MOST, RATE_MOST);
}

static void show_between(const Tour *tour, const System *system, int key, double share, TourFrame *frame) {
    const TourKey *from = &tour->keys.items[key], *to = from + 1;
    View *view = &frame->view;
    if (!frame->has_leg || frame->leg.plain.key != key)
        frame->leg = leg_make(tour, system, key, view);
    frame->has_leg = true;
    int nearer = share < 0.5 ? key : key + 1;
    double days = mix(from->place.days, to->place.days, share);
    if (frame->leg.plain.is_still) {
        tour_get(tour, nearer, view);
        frame->camera = leg_key_camera(&tour->keys.items[nearer], system, days, frame->leg.plain.holds_in_space, view);
    } else {
        Waypoint point = leg_waypoint(&frame->leg, tour, system, share, view);
        tour_get(tour, nearer, view);
        view->place.days = days;
        point.fov = view->place.projection == PROJECTION_EQUIRECT
                        ? CURVED_FOV
                        : clamp(point.fov, FOV_LEAST, widest_fovs[view->place.projection]);
        frame->camera = path_camera(&point, view, camera_moment(&view->place, system));
        take_camera(from, to, system, frame);
    }
    view->place.rate = rate_between(from, to);
    blend_looks(tour, from, to, share, frame);
}

void tour_show(const Tour *tour, const System *system, double moment, TourFrame *frame) {
    int key = tour_find(tour, moment);
    const TourKey *from = &tour->keys.items[key];
    frame->transition = (Transition){0};
    if (moment > from->moment && key + 1 < tour->keys.count) {
        show_between(tour, system, key, (moment - from->moment) / (from[1].moment - from->moment), frame);
    } else {
        tour_get(tour, key, &frame->view);
        double days = from->place.days + from->place.rate * (moment - from->moment) / SECONDS_PER_DAY;
        frame->camera = leg_key_camera(from, system, days, false, &frame->view);
    }
    frame->view.place.flight = false;
}

bool tour_check(const Tour *tour, const System *system, const View *view, Error *error) {
    View each = *view;
    for (int key = 0; key < tour->keys.count; key++) {
        tour_get(tour, key, &each);
        if (!camera_check(&each, system, error))
            return error_at(error, tour->path, tour->keys.items[key].line);
    }
    return true;
}
