/* Who lights whom, and who stands in the way. */
#pragma once
#include "scene/scene.h"

enum { MOST_CASTERS = 4, MOST_COVERS = 8 };

/* A body that stands between another and its light. */
typedef struct {
    int body;
    DVec3 offset; /* from the shaded body's centre, world axes */
    double radius;
} Caster;

/* The light and the casters as the shaded body itself sees them, when its own light left it. */
typedef struct {
    DVec3 to_light;
    Caster casters[MOST_CASTERS]; /* the largest in its sky first */
    int count;
} Shadows;

/* Fills the scene's `sun` and `sun_covered`, and each body's light, magnitude and shine. */
void light_scene(Scene *scene);

/* In the light of one of its stars. With `parent_only`, it takes no longer in a large system than in a small one. */
Shadows light_shadows(const Scene *scene, int index, int light, bool parent_only);
/* The share of its light that its parent hides from its centre. */
double light_hidden_by_parent(const Scene *scene, int index);

/* A sphere's disc from the eye. */
Disc light_disc(DVec3 from_eye, double radius);
/* A body's disc from the eye, placed so that its edge is truly as far from `toward` as the flattened outline is. */
Disc light_outline(const Globe *seen, DVec3 toward);
static inline bool discs_overlap(Disc a, Disc b) { return dvec_angle(a.direction, b.direction) < a.radius + b.radius; }
