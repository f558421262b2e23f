/* The track of a satellite across the sky of someone on the ground, from where it rose to where it will set. It is
 * bright where the satellite is sunlit, and has a tick at each minute. */
#pragma once
#include "scene/segments.h"
#include "scene/shot.h"

/* It adds nothing while the satellite is down. `scale` is that of lines. */
void sky_track_add(Segments *lines, const Shot *shot, int row, double scale);
