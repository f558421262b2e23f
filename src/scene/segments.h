/* Straight lines in space. They are cut to the picture here, in double, so they are steady at any zoom. */
#pragma once
#include "base/color.h"
#include "camera/lens.h"

typedef struct {
    DVec3 from, to; /* eye coordinates */
    Color color;
    double width; /* pixels */
} Segment;

/* All zero is empty; free `items` when done. */
typedef ARRAY(Segment) Segments;

/* Where the line from `from` to `to` crosses a plane that has one of them on each side. */
DVec3 segment_crossing(Plane plane, DVec3 from, DVec3 to);
/* Cuts it to the view volume. False when nothing is left. */
bool segment_clip(Segment *segment, const Lens *lens);
/* Adds what is left of it in the view volume. */
void segments_add(Segments *segments, const Lens *lens, Segment segment);
