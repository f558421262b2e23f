/* The layers that are lines: orbits, axes and constellations. */
#pragma once
#include "scene/segments.h"
#include "scene/shot.h"
#include "world/stars.h"

/* Adds those that the scene shows. Widths are multiplied by `scale`. The catalogue is loaded if it is needed. */
void lines_add(Segments *segments, const Shot *shot, double scale, Catalogue *catalogue);
