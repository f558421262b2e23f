/* The heads-up display: where and when the eye is, and the facts of the selected body. */
#pragma once
#include "ui/labels.h"

void hud_add(Canvas *canvas, Crowd *crowd, const Scene *scene, const View *view, Rect pane);
