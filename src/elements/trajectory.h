/* The path of a comet or an asteroid, integrated forward and back from its epoch.
 *
 * A step is taken by Bulirsch and Stoer's method: cross it by the midpoint rule in 2, 4, 6 ... pieces, and extrapolate
 * the answers to pieces of no length. The last correction measures the error, which sets the length of the next step.
 *
 * The state at the end of each step is kept. Any instant is one short step on from the last of those before it, so the
 * answer does not depend on what was asked earlier. */
#pragma once
#include "elements/forces.h"

typedef struct Trajectory Trajectory;

/* What `forces` points to must outlast it. */
Trajectory *trajectory_create(const OsculatingElements *elements, Forces forces);
void trajectory_free(Trajectory *trajectory);

/* Takes up to `most_steps` toward an instant, and returns how many it took. */
int trajectory_extend(Trajectory *trajectory, double days, int most_steps);
/* Whether there is no more to do for that instant. */
bool trajectory_reaches(const Trajectory *trajectory, double days);
/* From the Sun, in au and au a day. Beyond its last step, it goes on along a conic. */
State trajectory_state(Trajectory *trajectory, double days);
