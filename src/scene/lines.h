/* The layers that are lines: orbits, axes, constellations and the grids on the sky. */
#pragma once
#include "scene/segments.h"
#include "scene/shot.h"

/* Adds those that the scene shows, and the figure, track or orbit of what is selected. Widths are multiplied by
 * `scale`. */
void lines_add(Segments *segments, const Shot *shot, double scale, const View *view);
