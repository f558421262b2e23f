/* Keeping what the window shows, and opening what was kept. Nothing here overwrites a file. */
#pragma once
#include "app/session.h"
#include "ui/picture.h"

/* Adds the command line for exactly this view. */
void keep_command(Session *session, Text *out);
bool keep_view(Session *session, Error *error);
bool keep_screenshot(Session *session, Picture *picture, double display_scale, Error *error);

/* Starts `vantage render` beside the window. `name` may be "". */
bool keep_film(Session *session, const char *name, Error *error);
/* Says so once the film is done. Returns whether it did. */
bool keep_check_film(Session *session);

/* A view or a system file, whichever it is; a folder of shaders; or a built-in view. */
bool keep_open(Session *session, const char *path, Error *error);
