/* Reading a part of a large picture, without ever holding the whole. */
#pragma once
#include "base/image.h"

/* The size of a picture once each side is halved, at most three times. */
enum { MOST_PART_HALVINGS = 3 };
static inline int image_halved(int side, int halvings) { return side >> halvings > 0 ? side >> halvings : 1; }

/* As image_read, but only `part` of the halved picture. That may run off its left or right edge, and then goes on at
 * the other, as a map does. Only a JPEG is spared being decoded whole. */
bool image_read_part(const char *path, int channels, int halvings, Rect part, Image *image, Error *error);
