/* Which elements a view has, and what its user should know of them. */
#pragma once
#include "view/notes.h"
#include "view/view.h"

/* Gives the system its elements, if it can have any: see elements/attach.h. `earlier` may be NULL. */
bool own_elements_attach(System *system, const OwnElements *own, const System *earlier, Notes *notes, Error *error);
/* As elements_stamp, of these files and the store's. */
uint64_t own_elements_stamp(const OwnElements *own);

/* Warns of a satellite that is named whose elements are getting old. */
void own_elements_note_age(const View *view, const System *system, Notes *notes);
/* Warns if the user's own satellites are all of another time, so that none will be drawn. */
void own_elements_note_unseen(const View *view, const System *system, Notes *notes);

/* Fails if it rides, follows or has selected a satellite whose elements do not hold at its time. */
bool own_elements_check(const View *view, const System *system, Error *error);
