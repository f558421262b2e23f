/* The four cameras: from a View to a pose. docs/cameras.md has the formulas. */
#pragma once
#include "camera/ground.h"
#include "camera/pose.h"
#include "view/view.h"
#include "world/sight.h"

typedef struct {
    Pose pose;
    Observer observer;     /* the same eye, held exactly as an offset from a body */
    Refraction refraction; /* by that body's air */
    double focus;          /* the distance to the point looked at */
    double ortho_reach;    /* the distance at which the orthographic picture matches the perspective one */
    double fov;
    double near;      /* the tangent camera's own near plane; else 0 */
    bool has_horizon; /* the eye rides a surface */
    Horizon horizon;
    Terrain *terrain;     /* of the body that it is held by; NULL where that is smooth */
    Viewpoint viewpoint;  /* the same eye, over that body */
    bool rides;           /* the eye is at a satellite, a comet or an asteroid */
    bool ground_is_clear; /* that body hides nothing */
} Camera;

static inline bool camera_stands(const Camera *camera) { return camera->has_horizon && camera->near == 0; }

/* The view's own instant. */
static inline Moment camera_moment(const Placement *place, const System *system) {
    return (Moment){.system = system, .days = place->days};
}

/* Refuses a view that gives no pose, or whose eye is inside a body. Call it where input comes in. */
bool camera_check(const View *view, const System *system, Error *error);

/* Gives a finite pose for any View. */
Camera camera_place(const View *view, Moment moment);

/* An eye that is `offset` from an orbiter. Near a planet it is reckoned from that, and not from the Sun. */
Observer camera_riding(Subject orbiter, Moment moment, DVec3 offset);

/* A camera with these axes, `offset` from the centre of `anchor`. */
Camera camera_beside(const View *view, Moment moment, int anchor, DVec3 offset, DMat3 axes, double focus);

/* For a point in world axes from the eye: the share of the anchor's air on that line of sight that lies in front of it,
 * which is 1 for anything out in space; and the refraction by that much air. */
double camera_air_before(const Camera *camera, DVec3 from_eye);
Refraction camera_refraction(const Camera *camera, DVec3 from_eye);

/* Where something is from this camera, in world axes from the eye: without air, and as it is seen. */
Sight camera_sight(const Camera *camera, Subject subject);
DVec3 camera_sees(const Camera *camera, Subject subject);
