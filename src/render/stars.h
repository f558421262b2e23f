/* Points of light: the catalogue's stars, and bodies too small to be discs. Both are on the one scale of magnitudes.
 *
 * The catalogue is one static buffer. A frame picks ranges of it, and shaders/stars.vert moves and projects the stars.
 * The bodies, the orbiters and the dots of trails move, and are streamed. */
#pragma once
#include "render/pass.h"
#include "render/star_mesh.h"
#include "scene/orbiter_points.h"
#include "scene/trails.h"

/* Start from all zero. */
typedef struct {
    StarIndex index;
    Mesh catalogue; /* uploaded when it is first drawn */
    Mesh streamed;
    ARRAY(StarVertex) points; /* on their way into `streamed` */
    Ranges ranges;            /* of the mesh that is about to be drawn */
    ARRAY(int) waiting;       /* bodies whose points are not yet drawn */
    GLint largest_viewport[2];
} Stars;

/* Draws the catalogue, and leaves the bodies' points waiting. */
void stars_draw(Stars *stars, const Pass *pass);
/* The dots of stepped trails. */
void stars_draw_trails(Stars *stars, const Pass *pass, const TrailDots *dots);
/* Satellites, comets and asteroids: those that go before all the bodies, or those that go after. */
void stars_draw_orbiters(Stars *stars, const Pass *pass, const OrbiterPoints *orbiters, bool in_front);
/* Draws those that are still waiting in a region. */
void stars_draw_bodies(Stars *stars, const Pass *pass, Region region);
void stars_free(Stars *stars);
