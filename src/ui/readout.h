/* The inspector's probe: the colour under the pointer as numbers, and magenta wherever a shader has written NaN. */
#pragma once
#include "render/picture.h"
#include "ui/canvas.h"

/* `pointer` is x and y, or NULL. */
void readout_add(Canvas *canvas, Picture *picture, const double *pointer);
