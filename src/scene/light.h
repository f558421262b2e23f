/* Who lights whom, and who stands in the way. */
#pragma once
#include "scene/scene.h"

/* Fills the scene's `sun`, and each body's light, magnitude, casters and shine. */
void light_scene(Scene *scene);

/* A body's disc from the eye, placed so that its edge is truly as far from `toward` as the flattened outline is. */
Disc light_outline(const Globe *seen, DVec3 toward);
