/* The inspector's second picture: the first camera and its view volume, seen from outside. */
#pragma once
#include "ui/labels.h"

void onlooker_build(Scene *outside, const Scene *inside, const View *view, Rect pane);
void onlooker_add(Canvas *canvas, Crowd *crowd, const Scene *outside, const Scene *inside, Rect pane);
