/* What a line typed at the prompt means: a setting, a name, `next …`, `film`, or a whole command line. */
#pragma once
#include "window/session.h"

/* A failure changes nothing. */
bool orders_obey(Session *session, const char *line, Error *error);
