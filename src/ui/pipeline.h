/* The inspector's numbers: the three matrices, the camera's angles, and one point followed through them all. */
#pragma once
#include "render/picture.h"
#include "scene/pick.h"
#include "ui/canvas.h"

/* The panel is laid out in a box of this size, times the canvas's scale. */
enum { PIPELINE_WIDTH = 672, PIPELINE_HEIGHT = 342 };

typedef struct {
    DMat4 model, view, projection;
    double near, far;
} Pipeline;

/* A body's matrices as a textbook has them, or as the very floats that its shaders are given. One that is not drawn is
 * given none, and gets those that it would have in the camera's own volume. */
Pipeline pipeline_of(const Pane *pane, int body, bool uploaded);

void pipeline_add(Canvas *canvas, Box box, const Pane *pane, Pick point, bool uploaded);
