/* Lines in space. An orbit passes through many groups, so each part of it waits until all that is behind it is drawn.
 */
#pragma once
#include "render/pass.h"
#include "scene/segments.h"

typedef struct {
    float position[3], shape[3], color[4]; /* as in shaders/lines.vert */
} LineVertex;

/* Start from all zero. */
typedef struct {
    Segments waiting, kept;
    ARRAY(LineVertex) vertices;
    Mesh mesh;
} Lines;

void lines_begin(Lines *lines, const Segments *segments);
/* Draws the parts that are still waiting in a region. */
void lines_draw(Lines *lines, const Pass *pass, Region region, DepthUse depth);
void lines_free(Lines *lines);
