/* The part of `vantage fetch` that is about the ground. */
#pragma once
#include "commands/arguments.h"

/* The arguments' only setting may be `at`. */
bool fetch_terrain(Arguments *arguments, Error *error);
/* Prints one line about the tiles in the store. */
bool fetch_terrain_list(Error *error);
