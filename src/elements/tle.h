/* NORAD's two-line element sets, each with or without a line before it for the name. */
#pragma once
#include "elements/intake.h"

/* Whether a bare line is the first or the second of a set. */
bool tle_knows_line(const char *line);
void tle_read(Intake *intake);
