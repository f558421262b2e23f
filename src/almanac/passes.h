/* A satellite's passes over a place on the Earth: from 10 degrees up, airless, to 10 degrees again. */
#pragma once
#include "almanac/search.h"

/* Fails, and says why, unless the place is on the Earth and there are elements for that time: of `of` if that is a
 * satellite, and else of some bright one. */
bool passes_check(const System *system, int home, Subject of, double days, Error *error);

bool passes_next(const Search *search, const Query *query, Event *event);
