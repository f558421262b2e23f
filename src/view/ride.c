#include "view/ride.h"

#include "elements/orbiter.h"

/* By eye. A satellite looks ahead, with the Earth's edge so many degrees over the middle of the picture. */
#define LIMB_OVER_MIDDLE 12.0
/* The orbit camera is this share of the way from the thing to the body that it goes round. */
#define SATELLITE_VIEW_SHARE 0.5
#define ASTEROID_VIEW_SHARE 0.6
#define COMET_VIEW_SHARE 0.8 /* which leaves room for its tails */

void ride_begin(Placement *place, const System *system, Subject orbiter) {
    place->ride = orbiter;
    place->on = orbiter_primary(system, orbiter.row);
    place->town[0] = '\0';
    place->has_elevation = false;
}

State ride_state(const Placement *place, const System *system, double days) {
    State state;
    orbiter_state(system, place->ride.row, days, &state);
    return state;
}

Horizon ride_horizon(const Placement *place, Moment moment) {
    if (place->ride.kind != KIND_SATELLITE)
        return globe_horizon(&(Globe){.rotation = moment.system->plane}, (LatLon){90, 0});
    Globe earth = motion_globe(moment, place->on);
    DVec3 offset = ride_state(place, moment.system, moment.days).position;
    return globe_horizon(&earth, globe_beneath(&earth, offset, &(double){0}));
}

void ride_face_usual_way(Placement *place, const System *system) {
    Horizon horizon = ride_horizon(place, (Moment){.system = system, .days = place->days});
    State state = ride_state(place, system, place->days);
    double size = sight_angle(system->bodies[place->on].radius, dvec_length(state.position)) / DEGREE;
    if (place->ride.kind != KIND_SATELLITE) {
        horizon_angles(&horizon, dvec_scale(state.position, -1), &place->azimuth, &place->altitude);
        return;
    }
    horizon_angles(&horizon, state.velocity, &place->azimuth, &place->altitude);
    place->altitude = fmax(size - LIMB_OVER_MIDDLE, 0) - 90;
}

void ride_take_usual_distance(Placement *place, const System *system) {
    double share = place->ride.kind == KIND_COMET ? COMET_VIEW_SHARE : ASTEROID_VIEW_SHARE;
    if (place->ride.kind == KIND_SATELLITE)
        share = SATELLITE_VIEW_SHARE;
    double distance = share * dvec_length(ride_state(place, system, place->days).position);
    place->distance = clamp(distance / view_radius_ridden(place, system), DISTANCE_LEAST, DISTANCE_MOST);
}
