/* Names that a satellite, a comet or an asteroid shares with something else, as Halley does with a crater. */
#pragma once
#include "view/notes.h"
#include "view/subject.h"

/* Whether someone who types that at the prompt more likely means an orbiter than a crater of the same name. */
bool orbiter_names_is_meant(const System *system, const char *text);

/* Tells the user if the name that gave `found` also belongs to something else, and how to ask for that. */
void orbiter_names_note(const System *system, const char *text, Subject found, Notes *notes);
