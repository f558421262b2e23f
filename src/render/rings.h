/* Rings: a square in the equator's plane, drawn after the globe, which the shader keeps in front where it is. */
#pragma once
#include "render/drawlist.h"

void rings_draw(const Pass *pass, const BodyDraw *draw);
