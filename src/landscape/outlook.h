/* From where, and how closely, the ground is looked at. All that is drawn of it follows from this. */
#pragma once
#include "landscape/patch.h"
#include "scene/shot.h"
#include "terrain/sightline.h"

/* How fine it is drawn, in pixels. */
typedef struct {
    double texel_pixels; /* the most that a texel may span */
    double error_pixels; /* how far triangles may be from the ground */
} Fineness;

typedef struct {
    Viewpoint eye;
    DMat3 axes;    /* u, v and n, in the body's own */
    Frustum sides; /* of the picture, at depth 1 */
    double pixel_angle;
    Fineness fineness;
} Outlook;

/* It is rounded to a small part of a pixel. For an eye that stands still it is then the same in every frame, though the
 * body turns. */
Outlook outlook_of(const Shot *shot, Fineness fineness);
bool outlook_same(const Outlook *a, const Outlook *b);

/* The lights on the eye's own body. */
PatchLight outlook_light(const Shot *shot, bool has_cover);
