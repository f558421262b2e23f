/* The layers that are lines: orbits, axes and constellations. */
#pragma once
#include "render/renderer.h"
#include "ui/pen.h"

void lines_add(Canvas *canvas, const Scene *scene, Rect pane, Renderer *renderer);
