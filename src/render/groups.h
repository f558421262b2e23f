/* Depth. No one range spans 1 cm to 30 au, so bodies whose depths overlap form a group with its own near and far
 * planes. Groups are drawn from far to near. Within one, so are the bodies, which is enough for spheres that do not
 * meet; the depth buffer settles all else. */
#pragma once
#include "render/drawlist.h"

/* Fills the list's steps and groups, and leaves its draws from far to near. `writes_depth` says that every shader which
 * finds its surface in each pixel writes that surface's depth. */
void groups_arrange(DrawList *list, bool writes_depth);

/* The plane of a body's rings, with the eye on its inside. */
Plane groups_ring_plane(const Hull *hull);
