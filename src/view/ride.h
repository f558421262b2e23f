/* An eye that rides a satellite, a comet or an asteroid. There is no ground: the stand camera is at the thing itself,
 * and the orbit camera circles it. */
#pragma once
#include "elements/conic.h"
#include "view/view.h"

/* Sets `ride`, and `on` to the body that it goes round. */
void ride_begin(Placement *place, const System *system, Subject orbiter);
/* A comet is best seen from outside, and the others from on board. */
static inline CameraMode ride_usual_camera(Subject orbiter) {
    return orbiter.kind == KIND_COMET ? CAMERA_ORBIT : CAMERA_STAND;
}

/* From `on`, at an instant. */
State ride_state(const Placement *place, const System *system, double days);
/* A satellite has the horizon of the ground beneath it. All else has the system's north for up. */
Horizon ride_horizon(const Placement *place, Moment moment);

/* These set what the user has left unsaid: the stand camera's gaze, and the orbit camera's distance. */
void ride_face_usual_way(Placement *place, const System *system);
void ride_take_usual_distance(Placement *place, const System *system);
