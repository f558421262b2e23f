/* How the eye of one shot sees a comet's coma and tails.
 *
 * The tails' puffs are summed as Gaussian splats into a map of the sky round the head, which shaders/lib/comet.glsl
 * describes. That map has the most detail at the head, as a comet has. It can hold the whole sky, and it serves every
 * tile of a picture and every face of a curved one. A broad splat is drawn into a coarser level of it, where
 * it covers few texels. */
#pragma once
#include "elements/orbiter.h"
#include "scene/comet_model.h"
#include "scene/shot.h"

/* A comet's head may be this much under the limit, and it is still worth asking whether any of it shows. */
#define COMET_SPARE_MAGNITUDES 1.0

enum { COMET_MAP_LEVELS = 5, COMET_BEARINGS = 64 };

/* The columns go round the head, and the rows out from it. */
typedef struct {
    int columns, rows;
} CometMapSize;

/* The finest first. */
extern const CometMapSize comet_map_sizes[COMET_MAP_LEVELS];

/* One puff, as shaders/comet_map.vert reads it. Lengths are au from the nucleus, in the glow's axes. */
typedef struct {
    float bounds[4]; /* in the map: left, bottom, right and top */
    float centre[3];
    float whitening[3][3]; /* the rows of the matrix that makes it a ball whose standard deviation is 1 */
    float light[2];        /* of dust and of ions, at its densest */
} Splat;

/* Start from all zero. Finding it again reuses the memory. Light is on the display's scale, squared. */
typedef struct {
    DVec3 head;                     /* from the eye, in world units */
    DMat3 axes;                     /* in the world's: z is along the ray to the head, and x down the tail */
    double distance;                /* to the head, in au. Parallel rays are taken to come from very far away */
    double reach;                   /* the angle from the head within which all of it lies */
    double outline[COMET_BEARINGS]; /* the same at each bearing round the head, from the x axis */
    double map_unit, map_height;    /* cometMapScale in shaders/lib/comet.glsl */
    Coma coma;
    double core; /* the radius within which the coma grows no denser, in au */
    Puffs puffs;
    ARRAY(Splat) splats[COMET_MAP_LEVELS];
} CometGlow;

/* Returns whether any of it may show in the picture. */
bool comet_glow_find(CometGlow *glow, const Shot *shot, int row, const Apparition *seen);
void comet_glow_free(CometGlow *glow);

/* The magnitude of its point of light. That is all of a comet whose coma is too small to see, and only the condensation
 * in the middle of a larger one. */
double comet_point_magnitude(const Shot *shot, int row, const Apparition *seen);
