/* The triangles of the ground for one outlook: each patch's grid, lifted by its heights. The eye is subtracted in
 * double, and they are in order from near to far, so they need no depth and go to OpenGL in one draw. */
#pragma once
#include "landscape/culler.h"
#include "landscape/tree.h"

/* A pixel takes its texture from the patch, or from one of so many of its ancestors. */
enum { ANCESTORS = 3 };

/* The attributes of shaders/patches.vert. */
typedef struct {
    float position[3]; /* eye coordinates, in metres */
    float place[3];    /* within the last of the ancestors, from 0 to 1; and how many levels up to go at least */
    float slots[ANCESTORS + 1];
} LandVertex;

/* All zero is empty. */
typedef struct {
    ARRAY(LandVertex) vertices;
    ARRAY(uint32_t) indices;
    double nearest_m, farthest_m, lowest_m;
    bool has_water;
} Triangles;

/* What is drawn of one patch. */
typedef struct {
    const Node *node;
    int quarter;      /* -1 for all of it; else it stands in for that child, which is not made yet */
    double level;     /* of its mesh; between two, the finer one's vertices move toward the coarser's triangles */
    double own_share; /* from 0, when it is just like its parent, to 1 */
    double eye[2];    /* the point beneath the eye, in its texels */
} Piece;

void triangles_start(Triangles *triangles);
void triangles_add(Triangles *triangles, Culler *culler, const Piece *piece);
void triangles_free(Triangles *triangles);
