/* The part of `vantage fetch` that is about satellites, comets and asteroids. */
#pragma once
#include "commands/arguments.h"

/* `kind` is KIND_SATELLITE, KIND_COMET or KIND_ASTEROID. */
bool fetch_elements(Kind kind, const Arguments *arguments, Error *error);
/* Prints a line for each file of elements in the store. */
bool fetch_elements_list(Error *error);
