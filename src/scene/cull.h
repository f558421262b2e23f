/* What hides what. Points are in eye coordinates. */
#pragma once
#include "scene/shot.h"

/* Fills the shot's `largest`, and each body's `culled`, `centre_hidden` and `drawn`. */
void cull_shot(Shot *shot, bool no_culling);

/* Whether a body stands between the eye and the point. */
bool cull_hides_point(const Shot *shot, DVec3 point);
