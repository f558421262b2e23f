/* What the fuzz targets share. */
#pragma once
#include "view/words.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Writes the input to a file of this name in a folder of its own, and gives the path. NULL if the input names a path
 * outside that folder: a fuzzer has no business reading the machine's files. */
const char *fuzz_file(const char *name, const uint8_t *data, size_t size);

/* The same for a kind of file that names no others. */
const char *fuzz_binary_file(const char *name, const uint8_t *data, size_t size);

/* If the choices make a valid view, aborts unless its numbers are finite and its command line reads back the same. */
void fuzz_view(const Choice *choices, int count);
