/* The mountains on the limb of a body that is eclipsing the Sun. In the last seconds they break its light into Baily's
 * beads. The almanac's contacts, and `sun_covered`, stay those of the mean limb. */
#pragma once
#include "scene/light.h"

enum { LIMB_POINTS = 1024, MOST_BEADS = 16 };

typedef struct {
    DVec3 direction; /* from the eye, in world axes, without air */
    double share;    /* of the Sun's disc */
    double width;    /* radians of the limb */
} Bead;

typedef struct {
    int body;                   /* NO_BODY unless a contact is close */
    DMat3 axes;                 /* in the body's own: the points run from x toward y, and z is toward the eye */
    float heights[LIMB_POINTS]; /* in radii; 0 where they would make no difference */
    double sun_seen;
    Bead beads[MOST_BEADS]; /* the brightest first */
    int bead_count;
} Limb;

void limb_find(Limb *limb, const Scene *scene);
