/* The order `fetch`, and its buttons. Another process runs `vantage fetch`, and the window takes up whatever
 * enters the store, whoever has fetched it. */
#pragma once
#include "session/session.h"

/* About how many megabytes the real ground round this camera would be. It is 0 where there is no call for it: off the
 * Earth, high above it, on fine ground, or with nothing left to get. It uses no network. */
double fetching_offer_mb(Session *session, const Camera *camera);

/* For the place beneath the eye. */
bool fetching_start(Session *session, Error *error);
/* `what` is the words after `fetch`, as "satellites" or "asteroids Bennu". */
bool fetching_start_elements(Session *session, const char *what, Error *error);
/* Call it after each order, with NULL if that went well. If it failed for want of elements, a button offers them. */
void fetching_note_order(Session *session, const char *line, const Error *failure);
/* Returns whether there is anything new to draw. */
bool fetching_check(Session *session);
/* The tiles that are whole are kept. */
void fetching_stop(Session *session);
