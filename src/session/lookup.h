/* What a bare name at the prompt stands for, and going there or turning to it. A failure changes nothing. */
#pragma once
#include "session/session.h"

/* A body, a view, a time, coordinates, a point of the compass, or any name of the index. */
bool lookup_obey(Session *session, const char *name, Error *error);

/* The same, but it flies to a body even from the ground, where its bare name would only turn to it. */
bool lookup_visit(Session *session, const char *name, Error *error);

/* Turns to something in the sky and marks it. An eye that does not stand anywhere goes home for that. */
bool lookup_turn_to(Session *session, Subject subject, Error *error);
/* Goes to a satellite, a comet or an asteroid. */
bool lookup_ride(Session *session, Subject orbiter, Error *error);
