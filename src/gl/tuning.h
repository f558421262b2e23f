/* All that depends on who draws: a GPU, or a software renderer such as Mesa's llvmpipe. */
#pragma once
#include "gl/sphere.h"

/* What a hull has to show, which decides how many vertices it needs. */
typedef enum {
    HULL_DOT,         /* a body of a few pixels */
    HULL_SMALL,       /* or a few dozen */
    HULL_PLAIN,       /* ground whose light changes little: it has no air to show, or the eye is on it */
    HULL_BARE,        /* a large globe without air */
    HULL_IN_AIR,      /* ground or sky, from within the air */
    HULL_THIN_RIM,    /* the sky, from outside, as a thin rim; and the ground under it: */
    HULL_UNDER_SOFT,  /* if the air is tall for its body */
    HULL_UNDER_SHARP, /* if it is not */
    HULL_THICK_RIM,   /* ground or sky, from near enough for the rim to have detail */
    HULL_VERY_THICK_RIM,
    HULL_USES
} HullUse;

typedef struct {
    Grid hulls[HULL_USES];

    /* How long a sphere mesh's edges may be, in pixels, and the most slices that it may have. */
    double plain_edge_pixels;    /* when body.frag finds the exact surface, */
    double air_edge_pixels;      /* and there is air to be summed at the vertices */
    double polygon_edge_pixels;  /* when the triangles are the surface, */
    double deformed_edge_pixels; /* and body.vert moves them */
    int most_slices, most_polygon_slices;
    int samples; /* in a pixel, for the edges of those triangles */

    double texel_pixels; /* the most that a texel of the ground's patches may span */
    double error_pixels; /* and how far their triangles may be from the ground */
    double window_slack; /* a window may be this many times coarser in both, which saves patches to choose and draw */
    double edge_step;    /* its edges are smoothed where it is this many times nearer than what lies beyond */
    int most_patches;    /* that may be held at once */
    int spare_patches;   /* how many to keep that are out of sight */
    size_t stream_bytes; /* of patches, to upload in one frame while the eye moves */

    int most_belt_points; /* of the swarm of asteroids; the largest are kept */

    int flat_map_width;  /* of the map that a flat shader draws for a globe */
    int shadow_map_side; /* in texels, and so is: */
    int sky_cube_side;

    int map_halvings;    /* by which maps are coarser than would be sharp; only for pictures that nobody sees */
    bool anisotropic;    /* filter maps trilinearly and anisotropically */
    size_t upload_bytes; /* of maps, or of patches for an eye that is still, in one frame of the window */
    bool touches_pages;  /* textures live in the program's own memory, so a decoder can have the pages ready */
} Tuning;

/* For what must be begun before there is a context. */
const Tuning *tuning_guess(void);
/* For the context that is current. $VANTAGE_GPU, 0 or 1, overrides the choice. */
const Tuning *tuning_choose(void);
/* The same with blurred maps and rough ground: it needs the same shaders, and far less work. */
Tuning tuning_for_rehearsal(void);
