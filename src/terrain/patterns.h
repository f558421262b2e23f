/* Squares of made-up ground that repeat without a seam. scripts/patterns.py makes them, and says what each is. */
#pragma once
#include "base/dvec.h"
#include "base/error.h"

#include <stddef.h>

typedef enum {
    PATTERN_RIDGES,
    PATTERN_CRATERS,
    PATTERN_ICE,
    PATTERN_GULLIES,
    PATTERN_STONES,
    PATTERN_RUBBLE,
    PATTERN_MOTTLE,
    PATTERN_KINDS
} PatternKind;

typedef struct {
    void *file; /* mapped into memory, so that only the pages in use are read */
    size_t file_size;
    const unsigned char *texels; /* NULL if the file is missing, and the pattern is then flat */
    int side;
} Pattern;

typedef struct {
    Pattern all[PATTERN_KINDS];
} Patterns;

/* Fills an all-zero Patterns, which must be closed even after a failure. */
bool patterns_open(Patterns *patterns, Error *error);
void patterns_close(Patterns *patterns);

/* A place on a flat chart of the ground, in metres. */
typedef struct {
    double u, v;
} ChartPoint;

typedef struct {
    double height; /* metres; but the mottle is a plain number, of variance 1 */
    float slope_u, slope_v;
} Relief;

/* How a pattern is laid on a chart. */
typedef struct {
    PatternKind kind;
    int turn; /* in eighths of a half turn, from u toward v */
    double texel_m;
} Laying;

/* Whether a layer has anything as large as `size_m`. */
static inline bool pattern_shows(double texel_m, double size_m) { return size_m < 64 * texel_m; }
/* Without what is smaller than `size_m`. */
Relief pattern_at(const Patterns *patterns, Laying laying, ChartPoint point, double size_m);
/* The same without the slopes, which is quicker. */
double pattern_height(const Patterns *patterns, Laying laying, ChartPoint point, double size_m);

/* A sphere is covered by six charts, one about each axis, which overlap at their edges. They are stereographic, so a
 * round crater stays round. */
typedef struct {
    ChartPoint point;
    DVec3 along_u, along_v; /* on the sphere, as unit vectors */
    double share;           /* of what is blended here */
    int axis;
} Chart;

enum { MOST_CHARTS = 3 };

/* Returns how many hold the unit vector `up`. They overlap by about `overlap` radians. */
int charts_at(DVec3 up, double radius_m, double overlap, Chart charts[MOST_CHARTS]);
