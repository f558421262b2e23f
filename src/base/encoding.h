/* The one place where the bytes of a text file become text. */
#pragma once
#include "base/text.h"

/* Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252, with any line ends.
 * Adds UTF-8 with \n line ends to the empty `out`. Fails on what is not text. */
bool encoding_decode(const char *bytes, size_t size, Text *out, Error *error);
