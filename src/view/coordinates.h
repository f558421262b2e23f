/* A latitude and longitude as people paste them. */
#pragma once
#include "base/error.h"
#include "world/globe.h"

/* Whether the text is meant as numbers rather than as a name. */
bool coordinates_meant(const char *text);

/* Degrees, or degrees, minutes and seconds; signs or hemisphere letters; decimal points or commas. Every way to read
 * the text is tried, and exactly one must work. The longitude comes back within -180 to 180. */
bool coordinates_read(const char *text, LatLon *place, Error *error);
