/* When the passing of time next calls for a frame.
 *
 * A sky in real time moves by a tenth of a pixel in a second, so most frames would be the same. Each frame that is
 * drawn is compared with the one before, which tells how fast the picture is changing. The next is due when that pace
 * will have made a step that is just too small to see, or when the clock on the display ticks. */
#pragma once
#include "scene/shot.h"

/* No wait is longer than this, in seconds, so that what comes without warning, such as an occultation, is not late. */
#define LONGEST_REDRAW_WAIT_S 0.5

/* Start from all zero. It must not be moved. */
typedef struct {
    Scene scene; /* a copy of the last frame's */
    Shot shot;
    double drawn_at, due; /* seconds, on the session's clock */
    double wait;          /* for how long the picture may stand, leaving aside the clock */
} Redraw;

/* Notes the frame that shows `view` at `now`, and sets `due`. `is_steady` says that only time has passed since the
 * frame before. If more has changed, the pace is unknown, and the next frame is due at once. */
void redraw_note(Redraw *redraw, const Shot *shot, const View *view, double now, bool is_steady);
/* Brings `due` forward for something else in that frame, which moves so fast in simulated time. */
void redraw_allow_for(Redraw *redraw, double pixels_a_day, const View *view);
/* When the next frame is due if only time passes. It is infinity while time is paused, and minus infinity if every
 * frame is wanted, as it is at `--fps 0`. */
double redraw_due(const Redraw *redraw, const View *view, bool shader_reads_time);
void redraw_free(Redraw *redraw);
