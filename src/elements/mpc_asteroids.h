/* The Minor Planet Center's asteroids, as in its MPCORB.DAT and Soft00Bright.txt. */
#pragma once
#include "elements/intake.h"

/* Whether a bare line has the shape of one of its rows. */
bool mpc_asteroids_knows_line(const char *line);
void mpc_asteroids_read(Intake *intake);
