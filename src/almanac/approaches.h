/* When a comet or an asteroid is nearest to the body underfoot, and when it is nearest to the Sun. */
#pragma once
#include "almanac/search.h"

/* Whether it is a comet or an asteroid, of the catalogue or among the bodies. */
bool approaches_apply_to(const System *system, Subject subject);

/* Every least distance counts, however far that is. It is from centre to centre, with no light time. */
bool approaches_next(const Search *search, const Query *query, Event *event);
