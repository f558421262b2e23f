#include "scene/pick.h"

#include "scene/cull.h"
#include "scene/landmarks.h"
#include "scene/skyline.h"
#include "scene/starfield.h"

/* A smaller disc counts as a point. */
#define SURFACE_PIXELS 2.0
/* By eye: a star that is a magnitude brighter is as likely to be meant as one that is this much nearer the pointer. */
#define PIXELS_A_MAGNITUDE 3.0
/* A name is wider than it is tall. */
#define NAME_SLACKS 3.0

static Pick nearest_surface(const Shot *shot, Ray ray) {
    Pick pick = {.body = NO_BODY};
    double least = INFINITY;
    DVec3 up;
    if (shot->terrain_share > 0 && skyline_meet(shot, ray.direction, &up, &least)) {
        const Globe *globe = &shot->scene->camera.observer.globe;
        pick = (Pick){scene_home(shot->scene), true,
                      dvec_unit(globe_to_unit(globe, globe_offset(globe, globe_lat_lon(up), 0)))};
    }
    for (int i = 0; i < shot->bodies.count; i++) {
        const ShotBody *body = &shot->bodies.items[i];
        if (body->culled != CULLED_NOT || body->pixel_radius <= SURFACE_PIXELS || !shot_hides_as_globe(shot, i))
            continue;
        DMat3 from_eye = dmat_inverse(body->to_eye);
        DVec3 from = dmat_apply(from_eye, dvec_sub(ray.origin, body->eye_position));
        DVec3 way = dmat_apply(from_eye, ray.direction);
        const Globe unit_sphere = {.rotation = dmat_identity(), .radius = 1, .polar_radius = 1};
        double range = globe_hit(&unit_sphere, from, way);
        if (range >= 0 && range < least) {
            pick = (Pick){i, true, dvec_unit(dvec_along(from, way, range))};
            least = range;
        }
    }
    return pick;
}

Pick pick_at(const Shot *shot, double x, double y, double slack) {
    Pick surface = nearest_surface(shot, lens_ray(&shot->lens, x, y)), pick = surface;
    if (surface.on_surface && shot->bodies.items[surface.body].pixel_radius <= slack)
        return surface;
    double best_score = INFINITY;
    for (int i = 0; i < shot->bodies.count; i++) {
        const ShotBody *body = &shot->bodies.items[i];
        double miss = hypot(body->pixel[0] - x, body->pixel[1] - y);
        double score = miss + shot->scene->bodies.items[i].magnitude; /* a planet rather than its unresolved moons */
        bool is_near = miss < slack + fmin(body->pixel_radius, slack);
        if (i != surface.body && body->culled == CULLED_NOT && !body->centre_hidden && is_near && score < best_score) {
            pick = (Pick){.body = i};
            best_score = score;
        }
    }
    return pick;
}

/* The best so far of what is near a pixel. */
typedef struct {
    const Shot *shot;
    double x, y;
    Subject best;
    double least_score;
} Contest;

static void enter_point(Contest *contest, Subject subject, DVec3 point, double within_pixels, double magnitude) {
    double pixel[2];
    if (!lens_project(&contest->shot->lens, point, pixel))
        return;
    double miss = hypot(pixel[0] - contest->x, pixel[1] - contest->y), score = miss + PIXELS_A_MAGNITUDE * magnitude;
    if (miss < within_pixels && score < contest->least_score && !cull_hides_point(contest->shot, point)) {
        contest->best = subject;
        contest->least_score = score;
    }
}

static void enter(Contest *contest, Subject subject, DVec3 icrs, double within_pixels, double magnitude) {
    enter_point(contest, subject, shot_far_point(contest->shot, icrs), within_pixels, magnitude);
}

static Subject pick_in_sky(const Shot *shot, double x, double y, double slack) {
    Contest contest = {shot, x, y, NO_SUBJECT, INFINITY};
    DVec3 direction;
    StarWalk walk = starfield_walk(shot, scene_shows(shot->scene, LAYER_STARS) ? shot->exposure.star_limit : -INFINITY);
    for (const Star *star; (star = starfield_next(&walk, &direction));)
        enter(&contest, (Subject){.kind = KIND_STAR, .row = (int)(star - table_stars)}, direction, slack,
              star->magnitude);
    for (int i = 0; i < table_deep_sky_object_count; i++) {
        const DeepSky *object = &table_deep_sky_objects[i];
        double radius = object->length / 2 / lens_pixel_size(&shot->lens, 1);
        if (starfield_stands_out(shot, object))
            enter(&contest, (Subject){.kind = KIND_DEEP_SKY, .row = i}, object->direction, fmax(slack, radius),
                  object->magnitude);
    }
    /* Its name counts as much as a star of this magnitude. */
    const double name_magnitude = 1;
    for (int i = 0; i < table_constellation_count && scene_shows(shot->scene, LAYER_CONSTELLATIONS); i++)
        enter(&contest, (Subject){.kind = KIND_CONSTELLATION, .row = i}, table_constellations[i].middle,
              NAME_SLACKS * slack, name_magnitude);
    return contest.best;
}

static Subject pick_feature(const Shot *shot, double x, double y, double slack) {
    Landmark marks[MOST_LANDMARKS];
    Subject best = NO_SUBJECT;
    double least = NAME_SLACKS * slack;
    for (int i = landmarks_find(shot, marks) - 1; i >= 0; i--) {
        double miss = hypot(marks[i].pixel[0] - x, marks[i].pixel[1] - y);
        if (miss < least) {
            best = marks[i].feature;
            least = miss;
        }
    }
    return best;
}

Subject pick_subject(const Shot *shot, double x, double y, double slack) {
    Pick pick = pick_at(shot, x, y, slack);
    Subject body = subject_of_body(pick.body);
    Subject feature = pick.on_surface || !body.kind ? pick_feature(shot, x, y, slack) : NO_SUBJECT;
    if (feature.kind || !lens_has_sky(&shot->lens))
        return feature.kind ? feature : body;
    /* From the ground, a planet that is too faint to see is not what was meant. */
    bool is_unseen = body.kind && !pick.on_surface && shot->exposure.closeness > 0.5 &&
                     shot->scene->bodies.items[pick.body].magnitude > shot->exposure.star_limit;
    Subject in_sky = !body.kind || is_unseen ? pick_in_sky(shot, x, y, slack) : NO_SUBJECT;
    return in_sky.kind ? in_sky : body;
}

Subject pick_orbiter(const Shot *shot, const OrbiterPoints *orbiters, double x, double y, double slack) {
    Contest contest = {shot, x, y, NO_SUBJECT, INFINITY};
    for (int i = 0; i < orbiters->points.count; i++) {
        const OrbiterPoint *point = &orbiters->points.items[i];
        if (point->magnitude < shot->exposure.star_limit)
            enter_point(&contest, point->subject, point->position, slack, point->magnitude);
    }
    return contest.best;
}
