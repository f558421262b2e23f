#include "scene/limb.h"

#include "terrain/attach.h"
#include "terrain/height.h"

/* The limb is the highest of the ground along the line of sight, at so many points to each side of the tangent. */
enum { DEPTHS = 6 };
/* In heights of its usual hills: the limb matters where the Sun's edge is within this of it, and not beyond twice. */
#define MATTERS_WITHIN 1.5

/* The eclipse in the plane of the sky, in radii of the body, with its centre at the origin. */
typedef struct {
    double sun_x, sun_y, sun_radius;
    double relief;
} Eclipse;

static Eclipse lay_out(const Scene *scene, int index, DMat3 *axes) {
    const SceneBody *body = &scene->bodies.items[index], *sun = &scene->bodies.items[scene->sun];
    const Terrain *terrain = scene->system->bodies[index].terrain;
    DVec3 z = dvec_unit(dmat_unapply(body->seen.rotation, dvec_scale(body->seen.centre, -1)));
    DVec3 x = dvec_perpendicular(z, dvec(0, 1, 0));
    *axes = (DMat3){x, dvec_cross(z, x), z};
    DVec3 toward = dmat_unapply(*axes, dmat_unapply(body->seen.rotation, dvec_unit(sun->seen.centre)));
    double size = sight_angle(body->globe.radius, body->distance);
    return (Eclipse){toward.z < 0 ? toward.x / size : INFINITY, toward.y / size,
                     sight_angle(sun->globe.radius, sun->distance) / size,
                     MATTERS_WITHIN * terrain->relief_m / terrain->radius_m};
}

/* Near the second contact or the third, when one disc is just inside the other. */
static bool is_near_contact(Eclipse eclipse) {
    double apart = hypot(eclipse.sun_x, eclipse.sun_y), difference = fabs(eclipse.sun_radius - 1);
    return difference < 0.2 && fabs(apart - difference) < 2 * eclipse.relief;
}

/* How far the Sun's edge is beyond the mean limb. */
static double gap_at(Eclipse eclipse, double angle) {
    double along = eclipse.sun_x * cos(angle) + eclipse.sun_y * sin(angle);
    double aside = eclipse.sun_y * cos(angle) - eclipse.sun_x * sin(angle);
    return along + sqrt(square(eclipse.sun_radius) - square(aside)) - 1;
}

static double height_at(TerrainReader *reader, const DMat3 *axes, double angle) {
    const Terrain *terrain = reader->terrain;
    double step = sqrt(2 * terrain->relief_m / terrain->radius_m) / DEPTHS, highest = -INFINITY;
    for (int i = -DEPTHS; i <= DEPTHS; i++) {
        DVec3 up = dmat_apply(*axes, dvec_spherical(angle, i * step));
        double height_m = terrain_sample(reader, up, TAU * terrain->radius_m / LIMB_POINTS / 4).height_m;
        highest = fmax(highest, (1 + height_m / terrain->radius_m) * cos(i * step) - 1);
    }
    return highest;
}

static double angle_of(double point) { return TAU * (point + 0.5) / LIMB_POINTS; }

static void add_bead(Limb *limb, Bead bead) {
    int at = limb->bead_count < MOST_BEADS ? limb->bead_count++ : MOST_BEADS;
    for (; at > 0 && limb->beads[at - 1].share < bead.share; at--)
        if (at < MOST_BEADS)
            limb->beads[at] = limb->beads[at - 1];
    if (at < MOST_BEADS)
        limb->beads[at] = bead;
}

/* Each run of points where the Sun shows is a bead. The search starts on the side away from the contact. */
static void find_beads(Limb *limb, const SceneBody *body, Eclipse eclipse) {
    double contact = atan2(eclipse.sun_y, eclipse.sun_x) + (eclipse.sun_radius > 1 ? PI : 0);
    int start = (int)(LIMB_POINTS * fraction(contact / TAU + 0.5));
    double area = 0, moment = 0, points = 0;
    for (int i = start; i <= start + LIMB_POINTS; i++) {
        double shown = i < start + LIMB_POINTS ? gap_at(eclipse, angle_of(i)) - limb->heights[i % LIMB_POINTS] : 0;
        if (shown > 0) {
            area += shown * (1 + shown / 2) * TAU / LIMB_POINTS;
            moment += shown * (1 + shown / 2) * TAU / LIMB_POINTS * i;
            points++;
        } else if (area > 0) {
            DVec3 side =
                dmat_apply(body->seen.rotation, dmat_apply(limb->axes, dvec_spherical(angle_of(moment / area), 0)));
            double share = area / (PI * square(eclipse.sun_radius));
            add_bead(limb, (Bead){dvec_unit(dvec_along(body->seen.centre, side, body->globe.radius)), share,
                                  TAU * points / LIMB_POINTS});
            limb->sun_seen += share;
            area = moment = points = 0;
        }
    }
}

static void measure(Limb *limb, const Scene *scene, Eclipse eclipse) {
    double from_contact = fabs(hypot(eclipse.sun_x, eclipse.sun_y) - fabs(eclipse.sun_radius - 1));
    TerrainReader reader = terrain_read(scene->system->bodies[limb->body].terrain);
    for (int i = 0; i < LIMB_POINTS; i++) {
        double matters =
            smoothstep(2 * eclipse.relief, eclipse.relief, fmax(fabs(gap_at(eclipse, angle_of(i))), from_contact));
        limb->heights[i] = matters > 0 ? (float)(matters * height_at(&reader, &limb->axes, angle_of(i))) : 0;
    }
    terrain_close(&reader);
    find_beads(limb, &scene->bodies.items[limb->body], eclipse);
}

void limb_find(Limb *limb, const Scene *scene) {
    limb->body = NO_BODY;
    limb->bead_count = 0;
    limb->sun_seen = 0;
    for (int i = 0; i < scene->bodies.count && scene->sun_covered > 0.5 && scene_shows(scene, LAYER_RELIEF); i++) {
        const SceneBody *body = &scene->bodies.items[i];
        bool is_round_and_far = scene->system->bodies[i].flattening == 0 && body->distance > 20 * body->globe.radius;
        if (!terrain_is_raised(scene->system, i) || !is_round_and_far ||
            body->distance > scene->bodies.items[scene->sun].distance)
            continue;
        Eclipse eclipse = lay_out(scene, i, &limb->axes);
        if (is_near_contact(eclipse)) {
            limb->body = i;
            measure(limb, scene, eclipse);
            return;
        }
    }
}
