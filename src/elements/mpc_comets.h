/* The Minor Planet Center's comets, as in its CometEls.txt. */
#pragma once
#include "elements/intake.h"

/* Whether a bare line has the shape of one of its rows. */
bool mpc_comets_knows_line(const char *line);
void mpc_comets_read(Intake *intake);
