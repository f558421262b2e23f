/* What the inspector draws in its second picture: the first camera, its view volume, and which bodies are culled. */
#pragma once
#include "ui/labels.h"

/* Labels go on the canvas, and lines into `outside` too, so that bodies can hide them. */
void sketch_add(Canvas *canvas, Crowd *crowd, Pane *outside, const Shot *inside);
