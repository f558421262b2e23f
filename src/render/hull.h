/* The sphere mesh, drawn over the side of a body that faces the eye: its first pole under the eye, its last ring just
 * outside the horizon. shaders/lib/hull.glsl does the drawing over; this works out what it needs in double. */
#pragma once
#include "render/pass.h"

/* Air thinner than this in the picture has no room to show detail. */
#define THIN_AIR_PIXELS 50

typedef struct {
    DMat3 to_model;     /* the hull's axes: z toward the eye, x toward the light */
    double distance;    /* of the eye from the centre, in radii */
    double pixel_angle; /* radians */
    double footprint;   /* what a pixel spans on the nearest ground, in radii */
    double near;        /* a safe near plane, world units */
    double air_pixels;  /* how thick its air is at the limb; infinite from inside it */
    bool clipped;       /* a near or far plane may cut the body */
} Hull;

Hull hull_fit(const Scene *scene, int body);

/* Sets the model matrix, and the light and shadows in the body's own axes. */
void hull_set_uniforms(const Scene *scene, int body, const Hull *hull, const Variant *variant);
/* `sky` is for the air beside the body rather than its ground. */
void hull_draw(const Pass *pass, int body, const Hull *hull, bool sky, const Variant *variant);
