/* The heads-up display: where and when the eye is, which shaders are drawing, and the facts of the selected body. */
#pragma once
#include "ui/labels.h"

void hud_add(Canvas *canvas, Crowd *crowd, const Picture *picture, const View *view);
