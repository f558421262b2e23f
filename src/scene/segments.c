#include "scene/segments.h"

DVec3 segment_crossing(Plane plane, DVec3 from, DVec3 to) {
    double before = plane_distance(plane, from), after = plane_distance(plane, to);
    /* From the end that is nearer to the plane, which keeps the digits when the other is very far. */
    if (fabs(after) < fabs(before))
        return dvec_mix(to, from, after / (after - before));
    return dvec_mix(from, to, before / (before - after));
}

bool segment_clip(Segment *segment, const Lens *lens) {
    Plane planes[6];
    for (int i = lens_planes(lens, planes) - 1; i >= 0; i--) {
        bool from_is_out = plane_distance(planes[i], segment->from) > 0;
        bool to_is_out = plane_distance(planes[i], segment->to) > 0;
        if (from_is_out && to_is_out)
            return false;
        if (from_is_out)
            segment->from = segment_crossing(planes[i], segment->from, segment->to);
        else if (to_is_out)
            segment->to = segment_crossing(planes[i], segment->from, segment->to);
    }
    return true;
}

void segments_add(Segments *segments, const Lens *lens, Segment segment) {
    if (segment_clip(&segment, lens))
        *ARRAY_PUSH(*segments) = segment;
}
