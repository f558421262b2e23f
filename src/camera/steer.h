/* Moving a camera by hand. Each function changes the View, and leaves it valid. */
#pragma once
#include "camera/camera.h"

/* Keys that are held: -1, 0 or 1 each. */
typedef struct {
    double right, up, forward;
    double pitch, yaw, roll; /* nose up, nose left, right wing down */
    bool fast;
} Controls;

/* The outcome depends on the total of `seconds`, not on how it is cut into frames. Flight goes on with no key held. */
void steer_hold(View *view, const System *system, Controls controls, double seconds);

/* The pointer pulled the picture right and down by these shares of its height. */
void steer_drag(View *view, const System *system, double right, double down);

/* Positive notches come closer, or zoom in. */
void steer_wheel(View *view, const System *system, double notches);

/* Sets the time. The fly camera moves along with the nearest body. False when the system's range stopped it. */
bool steer_set_time(View *view, const System *system, double days);

/* Stores a pose in the fly camera's settings. */
void steer_set_fly(Placement *place, const Pose *pose, double focus);
