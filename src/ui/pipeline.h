/* The inspector's numbers: the three matrices, the camera's angles, and one point followed through them all. */
#pragma once
#include "scene/cull.h"
#include "ui/canvas.h"

/* The panel is laid out in a box of this size, times the canvas's scale. */
enum { PIPELINE_WIDTH = 672, PIPELINE_HEIGHT = 342 };

/* Window coordinates are for `scene`'s picture, drawn in `pane`. */
void pipeline_add(Canvas *canvas, Box box, const Scene *scene, Rect pane, Pick point);
