/* A framebuffer to draw into when there is no window. */
#pragma once
#include "base/image.h"
#include "gl/context.h"

/* Pixels, from the top left corner. */
typedef struct {
    int x, y, width, height;
} Rect;

/* All zero is no target. */
typedef struct {
    GLuint framebuffer, color;
    int width, height;
    Image scratch;
} Target;

/* The longest side that a target may have on this driver. $VANTAGE_TILE lowers it. */
int target_side_limit(void);

/* Makes it this size if it is not, and binds it. */
bool target_bind(Target *target, int width, int height, Error *error);

/* Copies `part` of it into the three-channel `image`, with its top left corner at x, y. */
void target_read(Target *target, Rect part, Image *image, int x, int y);
void target_free(Target *target);
