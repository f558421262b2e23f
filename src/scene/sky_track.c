#include "scene/sky_track.h"

#include "elements/orbiter.h"
#include "world/clock.h"

/* A low satellite moves by a degree in a second at most, so this many pieces in a minute make a smooth curve. */
enum { PIECES_IN_MINUTE = 20, MOST_PIECES = 240 };
/* One that is higher has longer pieces, and ticks that are farther apart. */
#define LOW_ORBIT_KM 8000.0

/* By eye. Lengths are pixels. */
#define TRACK_PIXELS 1.3
#define TICK_PIXELS 4.0
#define GAP_PIXELS 9.0 /* round the satellite itself */
static const Color SUNLIT = {1, 0.78, 0.38, 0.75}, SHADOWED = {0.5, 0.6, 0.8, 0.3};

typedef struct {
    DVec3 direction; /* eye coordinates, lifted by the air */
    bool is_up, is_sunlit;
} TrackPoint;

/* The sky is fixed to the ground, so the eye is taken to where it is at that time, and what it sees is turned back. */
static TrackPoint point_at(const Shot *shot, int row, double days) {
    const Camera *camera = &shot->scene->camera;
    const Observer *now = &camera->observer;
    const System *system = now->moment.system;
    double angle = motion_spin(&system->bodies[now->anchor]) * (days - now->moment.days);
    DVec3 pole = now->globe.rotation.y;
    State state;
    bool is_known = orbiter_state(system, row, days, &state);
    DVec3 from_eye = dvec_unit(dvec_sub(dvec_rotate(state.position, pole, -angle), now->offset));
    DVec3 to_sun = dvec_unit(shot->scene->bodies.items[now->anchor].to_light);
    return (TrackPoint){shot_to_eye(shot, refraction_lift(camera->refraction, from_eye)),
                        is_known && dvec_dot(from_eye, camera->horizon.up) > 0,
                        brightness_shade(dvec_scale(state.position, system->unit_km), to_sun).is_sunlit};
}

static void add_piece(Segments *lines, const Shot *shot, DVec3 from, DVec3 to, Color color, double width) {
    Lens endless = lens_endless(shot->lens);
    segments_add(lines, &endless,
                 (Segment){dvec_scale(from, SKY_DISTANCE), dvec_scale(to, SKY_DISTANCE), color, width});
}

/* From the satellite, forward or back in time. The pieces end at whole numbers of `step`, so that they do not crawl. */
static void add_half(Segments *lines, const Shot *shot, int row, double step, double scale) {
    double days = shot->scene->camera.observer.moment.days, pixel = scale * lens_pixel_size(&shot->sky_lens, 1);
    double zero = clock_jd_to_days(J2000_JD + floor(days)), first = floor((days - zero) / step) + 1;
    const TrackPoint here = point_at(shot, row, days);
    TrackPoint last = here;
    for (int i = 0; i < MOST_PIECES && last.is_up; i++) {
        TrackPoint next = point_at(shot, row, zero + (first + i) * step);
        Color color = next.is_sunlit ? SUNLIT : SHADOWED;
        double near = dvec_angle(here.direction, last.direction), far = dvec_angle(here.direction, next.direction);
        double in_gap = far > near ? clamp((GAP_PIXELS * pixel - near) / (far - near), 0, 1) : 0;
        if (in_gap < 1)
            add_piece(lines, shot, dvec_mix(last.direction, next.direction, in_gap), next.direction, color,
                      TRACK_PIXELS * scale);
        if (in_gap < 1 && fmod(first + i, PIECES_IN_MINUTE) == 0) {
            DVec3 across = dvec_unit(dvec_cross(last.direction, next.direction));
            add_piece(lines, shot, dvec_along(next.direction, across, -TICK_PIXELS * pixel),
                      dvec_along(next.direction, across, TICK_PIXELS * pixel), color, TRACK_PIXELS * scale);
        }
        last = next;
    }
}

void sky_track_add(Segments *lines, const Shot *shot, int row, double scale) {
    const System *system = shot->scene->system;
    State state;
    orbiter_state(system, row, shot->scene->camera.observer.moment.days, &state);
    double minutes = dvec_length(state.position) < LOW_ORBIT_KM * orbiter_km(system) ? 1 : 30;
    double step = minutes / PIECES_IN_MINUTE / MINUTES_PER_DAY;
    add_half(lines, shot, row, step, scale);
    add_half(lines, shot, row, -step, scale);
}
