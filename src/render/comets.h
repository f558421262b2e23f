/* The comas and tails of comets. Each is drawn in two steps. Its splats are summed into a map of floats, where no faint
 * layer is rounded away; and then that map is laid on the sky, with the coma. See scene/comet_glow.h. */
#pragma once
#include "render/pass.h"
#include "scene/comet_glow.h"
#include "scene/orbiter_points.h"

enum { MOST_COMET_GLOWS = 6 };

typedef struct {
    GLuint framebuffer, texture; /* 0 until it is needed */
} CometMap;

/* Start from all zero. */
typedef struct {
    CometGlow glows[MOST_COMET_GLOWS];
    CometMap maps[MOST_COMET_GLOWS];
    bool is_drawn[MOST_COMET_GLOWS]; /* its map, for this picture */
    int count;
    CometMap coarse[COMET_MAP_LEVELS - 1]; /* the other levels, which all share */
    Mesh splats, cap;
} Comets;

/* Call it once for each picture, with the whole shot. It needs no context. */
void comets_prepare(Comets *comets, const Shot *shot, const OrbiterPoints *orbiters);
/* Draws the maps that this picture has not drawn yet. */
void comets_draw_offscreen(Comets *comets, const Pass *pass);
/* The pass is of that shot, or of one of its faces. */
void comets_draw(Comets *comets, const Pass *pass);
void comets_free(Comets *comets);
