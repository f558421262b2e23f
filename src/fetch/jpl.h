/* One asteroid or comet from JPL's Small-Body Database, by version 1.3 of its SBDB API. JPL allows one request at a
 * time. The lock on the store's folder sees to that, since every reply goes into the same folder. */
#pragma once
#include "fetch/download.h"

#define JPL "JPL's Small-Body Database"

/* The search for a name, a number or a designation, as client.h takes it. Free `items` when done. */
Text jpl_resource(const char *name);

/* A name that nothing has, or that several have, is bad input. The message then gives the choices. */
bool jpl_get(Download *download, const char *name, Contents *contents, Error *error);
