/* Gives the bodies of a System their Terrain, which is freed with it. */
#pragma once
#include "terrain/terrain.h"

/* Whether it has solid ground. */
bool terrain_can_have(const Body *body);

/* To each body that can have it. `own_body`, unless it is NO_BODY, also takes the user's files, which `own_paths` has
 * one to a line. `earlier`, unless NULL, is a system whose terrain is shared where it is the same. */
bool terrain_attach(System *system, int own_body, const char *own_paths, const System *earlier, Error *error);

/* Whether the ground is raised, and not only shaded. */
static inline bool terrain_is_raised(const System *system, int body) {
    return system->bodies[body].terrain && !system->smooth;
}

/* Fails with the first damage that reading any body's files has met. */
bool terrain_check(const System *system, Error *error);

/* Whether a mosaic, which may be NULL, is of the user's own files. */
bool terrain_is_own(const Terrain *terrain, const Mosaic *mosaic);
/* The middle of the first of them that is at or in `path`. */
bool terrain_find_own(const Terrain *terrain, const char *path, LatLon *middle);
/* One of them that is never used, since a finer file covers the whole globe; or NULL. */
const Raster *terrain_outdone_file(const Terrain *terrain);
