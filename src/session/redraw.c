#include "session/redraw.h"

#include "base/number.h"
#include "scene/change.h"
#include "ui/phrase.h"

#include <string.h>

/* A wait is at most this many times the last, in case the pace was measured just as something turned back. */
#define WAIT_GROWTH 2.0
/* A tick of the clock is found to within this many seconds. */
#define TICK_PRECISION_S 0.004

static Phrase clock_after(const System *system, const View *view, double seconds) {
    double days = view->place.days + seconds * view->place.rate / SECONDS_PER_DAY;
    return phrase_time(system, system_clamp_days(system, days));
}

/* Cuts a wait short at the moment when the display's clock reads otherwise, which is found by bisection. */
static double until_tick(const System *system, const View *view, double wait) {
    Phrase shown = clock_after(system, view, 0);
    if (strcmp(clock_after(system, view, wait).text, shown.text) == 0)
        return wait;
    for (double same = 0; wait - same > TICK_PRECISION_S;) {
        double middle = (same + wait) / 2;
        if (strcmp(clock_after(system, view, middle).text, shown.text) == 0)
            same = middle;
        else
            wait = middle;
    }
    return wait;
}

static double steady_wait(const Redraw *redraw, const Shot *shot, double now) {
    double elapsed = now - redraw->drawn_at, steps = change_between(&redraw->shot, shot);
    /* After a frame that the clock called for early, the wait may grow from the one that was planned. */
    double longest = fmin(WAIT_GROWTH * fmax(elapsed, redraw->wait), LONGEST_REDRAW_WAIT_S);
    return steps > 0 ? fmin(elapsed / steps, longest) : longest;
}

void redraw_note(Redraw *redraw, const Shot *shot, const View *view, double now, bool is_steady) {
    redraw->wait = is_steady && redraw->shot.scene ? steady_wait(redraw, shot, now) : 0;
    bool has_clock = look_shows(&view->look, LAYER_HUD) && redraw->wait > 0;
    redraw->due = now + (has_clock ? until_tick(shot->scene->system, view, redraw->wait) : redraw->wait);
    redraw->drawn_at = now;
    shot_copy(&redraw->shot, &redraw->scene, shot);
}

void redraw_allow_for(Redraw *redraw, double pixels_a_day, const View *view) {
    double pixels_a_second = pixels_a_day * fabs(view->place.rate) / SECONDS_PER_DAY;
    if (pixels_a_second > 0)
        redraw->due = fmin(redraw->due, redraw->drawn_at + UNSEEN_STEP_PIXELS / pixels_a_second);
}

double redraw_due(const Redraw *redraw, const View *view, bool shader_reads_time) {
    if (view->place.rate == 0)
        return INFINITY;
    /* Nothing tells what a shader makes of the time, and the inspector's numbers show the least change. */
    bool shows_any_change = shader_reads_time || look_shows(&view->look, LAYER_INSPECTOR);
    return shows_any_change || view->output.fps == 0 ? -INFINITY : redraw->due;
}

void redraw_free(Redraw *redraw) {
    scene_free(&redraw->scene);
    shot_free(&redraw->shot);
}
