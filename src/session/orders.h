/* What a line typed at the prompt means: a setting, a name, an event, `home`, `film`, or a whole command line. */
#pragma once
#include "session/session.h"

/* A failure changes nothing. */
bool orders_obey(Session *session, const char *line, Error *error);

/* A file or folder that was dropped on the window: elevation files, or whatever session_open_path takes. */
bool orders_take_file(Session *session, const char *path, Error *error);
/* Gives again an order that failed for want of elements, once they have been fetched. Returns whether it did. */
bool orders_resume(Session *session);
