/* Points of light: the catalogue's stars, and bodies too small to be discs. Both are on the one scale of magnitudes. */
#pragma once
#include "render/pass.h"
#include "world/stars.h"

enum { SKY_PATCH_SIDE = 4, PATCHES = 6 * SKY_PATCH_SIDE * SKY_PATCH_SIDE };

/* The stars are kept by patch of sky, brightest first in each, so that only those in sight are sent. */
typedef struct {
    int first, count;
    DVec3 middle;
    double radius;
} Patch;

typedef struct {
    float direction[3], color[3], magnitude, opacity;
} LightPoint;

/* Start from all zero. */
typedef struct {
    Catalogue catalogue; /* loaded by whoever first needs it */
    Patch patches[PATCHES];
    ARRAY(LightPoint) star_points, body_points;
    ARRAY(int) waiting; /* bodies whose points are not yet drawn */
    Mesh star_mesh, body_mesh;
} Stars;

/* Draws the catalogue, and leaves the bodies' points waiting. */
void stars_draw(Stars *stars, const Pass *pass);
/* Draws those that are still waiting in a region. */
void stars_draw_bodies(Stars *stars, const Pass *pass, Region region);
void stars_free(Stars *stars);
