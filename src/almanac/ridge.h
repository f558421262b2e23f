/* When the Sun clears the real skyline, and when it goes behind it. */
#pragma once
#include "almanac/event.h"
#include "view/view.h"

/* Fails, and says why, where the ground is not measured finely enough to time that by. */
bool ridge_check(const View *view, const System *system, Error *error);

/* `sky_speed` is the fastest that the Sun can cross the sky there, in radians a day. */
bool ridge_next(const View *view, const System *system, EventKind kind, double after_days, double sky_speed,
                Event *event);
