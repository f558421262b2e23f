/* Satellites, comets and asteroids as Subjects: finding one by name, and saying what to do when it is not there. */
#pragma once
#include "view/notes.h"
#include "view/subject.h"

/* A minor planet that is a body of the system gives that body. */
Subject orbiter_names_subject(const System *system, int row);
/* Nothing, if there is none of that name. */
Subject orbiter_names_find(const System *system, const char *text);

/* Whether someone who types that at the prompt more likely means an orbiter than a crater of the same name. */
bool orbiter_names_is_meant(const System *system, const char *text);

/* If the text can only mean such a thing, says how to get it and returns true. */
bool orbiter_names_refuse(const System *system, const char *text, Error *error);

/* Tells the user if the name that gave `found` also belongs to something else, and how to ask for that. */
void orbiter_names_note(const System *system, const char *text, Subject found, Notes *notes);
