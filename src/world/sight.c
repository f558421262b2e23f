#include "world/sight.h"

#include "base/number.h"

double sight_light_speed(const System *system) {
    return system->dated ? LIGHT_KM_PER_S * SECONDS_PER_DAY / system->unit_km : INFINITY;
}

Observer observer_make(Moment moment, int anchor, const Globe *globe, DVec3 offset, bool attached, bool turning) {
    Observer observer = {moment, anchor, *globe, offset, {0, 0, 0}, attached};
    if (!moment.system->dated)
        return observer;
    observer.velocity = motion_velocity(moment, anchor);
    if (turning) { /* the ground's speed: an eye held far above it would otherwise outrun light */
        DVec3 ground = dvec_scale(dvec_unit(offset), globe->radius);
        double spin = motion_spin(&moment.system->bodies[anchor]);
        observer.velocity = dvec_along(observer.velocity, dvec_cross(globe->rotation.y, ground), spin);
    }
    return observer;
}

Sight sight_of(const Observer *observer, int body) {
    DVec3 to_anchor = dvec_scale(observer->offset, -1);
    Sight sight = {to_anchor, to_anchor, 0};
    bool is_anchor = body == observer->anchor;
    if (!is_anchor)
        sight.astrometric =
            dvec_add(dvec_sub(motion_position(observer->moment, body), observer->globe.centre), to_anchor);
    double speed = sight_light_speed(observer->moment.system);
    /* Light that has been on its way for a year would ask the ephemeris for times beyond its reach. */
    const double longest_days = 365;
    for (int pass = 0; pass < 3 && isfinite(speed); pass++) {
        double reach = dvec_length(sight.astrometric) - (is_anchor ? observer->globe.radius : 0);
        Moment then = moment_later(observer->moment, -clamp(reach / speed, 0, longest_days));
        sight.delay_days = observer->moment.days - then.days; /* as rounded, so that the two corrections cancel */
        sight.astrometric = dvec_add(dvec_sub(motion_position(then, body), observer->globe.centre), to_anchor);
    }
    /* To first order in v/c, aberration is the light time's worth of the eye's own motion. */
    sight.apparent = dvec_along(sight.astrometric, observer->velocity, sight.delay_days);
    if (is_anchor && (observer->attached || dvec_length(to_anchor) < 2 * observer->globe.radius)) {
        sight.apparent = to_anchor;
        sight.delay_days = 0;
    }
    return sight;
}

/* The area of the part of a circle that a chord cuts off, from the cosine of half the angle that it spans. */
static double segment_area(double radius, double cosine) {
    double angle = 2 * acos(clamp(cosine, -1, 1));
    return square(radius) * (angle - sin(angle)) / 2;
}

static double covered_by_one(Disc light, Disc cover) {
    double a = light.radius, b = cover.radius, apart = dvec_angle(light.direction, cover.direction);
    if (apart >= a + b)
        return 0;
    if (apart <= fabs(a - b))
        return b >= a ? 1 : square(b / a);
    double lens = segment_area(a, (apart * apart + a * a - b * b) / (2 * apart * a)) +
                  segment_area(b, (apart * apart + b * b - a * a) / (2 * apart * b));
    return clamp(lens / (PI * a * a), 1e-300, 1 - 1e-15);
}

/* Covers can overlap each other, so several are counted on an even spiral of points over the disc. */
static double covered_by_several(Disc light, const Disc *covers, int count) {
    enum { POINTS = 4096 };
    const double golden_angle = PI * (3 - sqrt(5));
    DVec3 side = dvec_perpendicular(light.direction, dvec(0, 1, 0));
    int hidden = 0;
    for (int k = 0; k < POINTS; k++) {
        double out = light.radius * sqrt((k + 0.5) / POINTS);
        DVec3 point = dvec_along(dvec_scale(light.direction, cos(out)),
                                 dvec_rotate(side, light.direction, k * golden_angle), sin(out));
        bool is_hidden = false;
        for (int i = 0; i < count && !is_hidden; i++)
            is_hidden = dvec_distance(point, covers[i].direction) < 2 * sin(covers[i].radius / 2);
        hidden += is_hidden;
    }
    return (double)hidden / POINTS;
}

double sight_covered(Disc light, const Disc *covers, int count) {
    double most = 0, sum = 0;
    for (int i = 0; i < count; i++) {
        double share = covered_by_one(light, covers[i]);
        most = fmax(most, share);
        sum += share;
    }
    return most == 1 || sum == most ? most : clamp(covered_by_several(light, covers, count), most, fmin(sum, 1));
}
