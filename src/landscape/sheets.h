/* A body's maps, for painting patches. A large one is decoded a sheet at a time, and only where it is looked at. */
#pragma once
#include "landscape/land.h"
#include "terrain/spline.h"

/* The sheet that a thread read last. Start from all zero, and close it when done. */
typedef struct {
    Cached *sheet;
} SheetCursor;

/* The 4x4 texels round a point, from 0 to 1, and where it lies between the middle ones. */
typedef struct {
    Four channels[3][4]; /* [channel][row]; a grey map has only the first */
    float across, down;
} MapWindow;

static inline bool sheets_have(const Land *land, MapKind kind) { return land->maps[kind].width > 0; }
static inline double sheets_texel_m(const Land *land, MapKind kind) {
    return TAU * land->terrain->radius_m / fmax(land->maps[kind].width, 1);
}

MapWindow sheets_window(Land *land, MapKind kind, SheetCursor *cursor, DVec3 up, double size_m);
/* One channel of it, interpolated. */
float sheets_value(const MapWindow *window, int channel);
void sheets_close(Land *land, SheetCursor *cursor);
