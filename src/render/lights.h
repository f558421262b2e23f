/* A body's one or two stars, and the bodies that shade it from each, as uniforms in its own axes and radii. */
#pragma once
#include "render/hull.h"

void lights_set_uniforms(const Shot *shot, const Hull *hull, const Variant *variant);
