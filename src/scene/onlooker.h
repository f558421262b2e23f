/* The inspector's second camera, which looks at the first one from outside. */
#pragma once
#include "scene/shot.h"

/* Builds the scene and shot of a picture, of this size in pixels, that holds `inside`'s eye and view volume. */
void onlooker_build(Scene *scene, Shot *shot, const Shot *inside, const Look *look, double width, double height);

/* The corners of a view volume at one depth, in eye coordinates, in order round the rectangle. */
void onlooker_slice(const Lens *lens, double depth, DVec3 corners[4]);
/* Whether the first camera is the tangent one, with its own near plane. */
bool onlooker_sees_tangent(const Shot *inside);
