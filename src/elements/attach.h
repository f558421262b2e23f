/* Gives a System its satellites, comets and asteroids: the shipped ones, the fetched ones, and the user's own. */
#pragma once
#include "elements/reader.h"
#include "world/system.h"

typedef struct {
    const char *own;       /* files and folders, each ending in a line break */
    const char *fetched;   /* the store's files, in the same way */
    const System *earlier; /* if not NULL, its elements are shared while their files are as they were */
} ElementsParams;

/* Only the real solar system can: it is dated, and has the real Earth. */
bool elements_can_have(const System *system);

/* It is for a system that can have them. Each bad row goes to stderr, and `remarks` gets a line for each file
 * that was not read whole. It fails only for a file of the user's own. */
bool elements_attach(System *system, ElementsParams params, Text *remarks, Error *error);

/* The `stamp` that attaching would give now. It differs once any of the files has come, gone or changed. */
uint64_t elements_stamp(ElementsParams params);

/* Whether a file holds elements, or a folder has any file that does. */
bool elements_are_in(const char *path);
