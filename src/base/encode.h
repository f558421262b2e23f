/* Pictures as the bytes of a file. */
#pragma once
#include "base/image.h"

typedef enum { ENCODE_PNG, ENCODE_JPEG } Encoding;

/* `image` has three channels. The caller frees `*bytes`. */
bool encode_image(const Image *image, Encoding encoding, unsigned char **bytes, size_t *size, Error *error);
