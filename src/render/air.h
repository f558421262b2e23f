/* A body's air: the sky beside its globe. The haze in front of the globe is part of the globe's own shaders. */
#pragma once
#include "render/hull.h"

void air_set_uniforms(const Pass *pass, int index, const Variant *variant);
void air_draw(const Pass *pass, const Hull *hull, double underlap);
