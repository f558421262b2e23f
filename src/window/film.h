/* The prompt's `film`: `vantage render`, run beside the window. */
#pragma once
#include "window/session.h"

/* `name` may be "". It never overwrites a file. */
bool film_start(Session *session, const char *name, Error *error);
/* Says so once the film is done. Returns whether it did. */
bool film_check(Session *session);
