#include "ui/facts.h"

#include "base/number.h"
#include "ui/orbiter_facts.h"

#include <string.h>

static void add_size(Facts *facts, double radius) {
    if (radius > 0)
        facts_add(facts, "size in the sky", "%s", phrase_angle(2 * radius / DEGREE).text);
}

static void add_body(Facts *facts, const Scene *scene, int index) {
    const System *system = scene->system;
    const Body *body = &system->bodies[index];
    const SceneBody *placed = &scene->bodies.items[index];
    if (strcmp(facts->kind.text, "moon") == 0)
        TEXT_SET(facts->kind.text, "moon of %s", system->bodies[body->parent].title);
    if (system->dated && index != scene_home(scene))
        facts_add(facts, "magnitude", "%.1f", facts_to_tenths(placed->magnitude));
    facts_add(facts, "distance", "%s", phrase_length(system, placed->distance).text);
    facts_add(facts, "radius", "%s", phrase_length(system, body->radius).text);
    add_size(facts, sight_angle(body->radius, placed->distance));
    if (placed->light != NO_BODY)
        facts_add(facts, "lit", "%.0f%%", 100 * placed->illuminated);
    if (body->orbit.period_days != 0)
        facts_add(facts, "one orbit", "%s", phrase_span(fabs(body->orbit.period_days) * SECONDS_PER_DAY).text);
}

static void add_star(Facts *facts, const Star *star) {
    TEXT_SET(facts->kind.text, "star in %s", table_text(star->constellation));
    if (star->name && star->designation)
        facts_add(facts, "also", "%s, HIP %d", table_text(star->designation), star->hip);
    else if (star->name || star->designation)
        facts_add(facts, "also", "HIP %d", star->hip);
    facts_add(facts, "magnitude", "%.1f", facts_to_tenths(star->magnitude));
    if (star_light_years(star) > 0)
        facts_add(facts, "distance", "%s", phrase_light_years(star_light_years(star)).text);
    else
        facts_add(facts, "distance", "too far to measure");
}

static void add_constellation(Facts *facts, const Scene *scene, const Constellation *figure) {
    TEXT_SET(facts->kind.text, "constellation, the %s", table_text(figure->meaning));
    for (int row = 0; row < table_star_count; row++) {
        const Star *star = &table_stars[row];
        bool is_in_figure = dvec_angle(star_in_catalogue(star), figure->middle) < 2 * figure->radius;
        if (!is_in_figure || !star->constellation ||
            !text_starts(table_text(figure->name), table_text(star->constellation)))
            continue;
        Subject brightest = {.kind = KIND_STAR, .row = row};
        facts_add(facts, "brightest star", "%s", subject_title(scene->system, brightest, (char[NAME_SIZE]){0}));
        facts_add(facts, "its magnitude", "%.1f", facts_to_tenths(star->magnitude));
        break;
    }
    add_size(facts, figure->radius);
}

static void add_deep_sky(Facts *facts, const DeepSky *object) {
    TEXT_SET(facts->kind.text, "%s in %s", table_text(object->type), table_text(object->constellation));
    if (object->id != object->name)
        facts_add(facts, "also", "%s", table_text(object->id));
    if (isfinite(object->magnitude))
        facts_add(facts, "magnitude", "%.1f", facts_to_tenths(object->magnitude));
    if (object->distance_pc > 0)
        facts_add(facts, "distance", "%s", phrase_light_years(object->distance_pc * LIGHT_YEARS_A_PARSEC).text);
    add_size(facts, object->length / 2);
}

static void add_feature(Facts *facts, const Scene *scene, Subject subject, double distance) {
    const NamedFeature *feature = &table_features[subject.row];
    TEXT_SET(facts->kind.text, "%s on %s", table_text(feature->type), scene->system->bodies[subject.body].title);
    facts_add(facts, "place", "%s", phrase_lat_lon(feature->at).text);
    facts_add_diameter(facts, feature);
    facts_add(facts, "distance", "%s", phrase_length(scene->system, distance).text);
}

/* As a star atlas has them: for J2000, and without aberration. */
static void add_coordinates(Facts *facts, const Scene *scene, DVec3 astrometric) {
    DVec3 icrs = dvec_unit(dmat_unapply(scene->system->sky, astrometric));
    long seconds = lround(fraction(atan2(icrs.y, icrs.x) / TAU) * SECONDS_PER_DAY) % (long)SECONDS_PER_DAY;
    long arcminutes = lround(fabs(asin(icrs.z)) / DEGREE * 60);
    facts_add(facts, "right ascension", "%ldh %02ldm %02lds", seconds / 3600, seconds / 60 % 60, seconds % 60);
    facts_add(facts, "declination", "%s%ld° %02ld′", icrs.z < 0 ? "−" : "+", arcminutes / 60, arcminutes % 60);
}

/* Whichever comes first is first. */
static void add_passage(Facts *facts, const Scene *scene, const Placement *place, Subject subject, Passage passage) {
    if (isinf(passage.rises) && isinf(passage.sets)) {
        facts_add(facts, passage.is_up ? "sets" : "rises",
                  subject_is_of_sky(subject) ? "never, from here" : "not for days");
        return;
    }
    for (int i = 0; i < 2; i++) {
        bool is_setting = passage.is_up == (i == 0);
        double days = is_setting ? passage.sets : passage.rises;
        if (isfinite(days))
            facts_add(facts, is_setting ? "sets" : "rises", "%s", phrase_hour(place, scene->system, days).text);
    }
}

Facts facts_of(const Scene *scene, const Placement *place, Subject subject, const Passage *passage) {
    Facts facts = {0};
    subject_title(scene->system, subject, facts.title.text);
    TEXT_SET(facts.kind.text, "%s", subject_kind(scene->system, subject));
    DVec3 apparent = camera_sight(&scene->camera, subject).apparent;
    bool is_ridden = scene->camera.rides && subject_same(subject, place->ride);
    switch (subject.kind) {
    case KIND_BODY: add_body(&facts, scene, subject.body); break;
    case KIND_STAR: add_star(&facts, &table_stars[subject.row]); break;
    case KIND_CONSTELLATION: add_constellation(&facts, scene, &table_constellations[subject.row]); break;
    case KIND_DEEP_SKY: add_deep_sky(&facts, &table_deep_sky_objects[subject.row]); break;
    case KIND_FEATURE: add_feature(&facts, scene, subject, dvec_length(apparent)); break;
    default: orbiter_facts_add(&facts, scene, subject, is_ridden);
    }
    if (is_ridden)
        return facts;
    if (scene->system->dated && subject.kind != KIND_FEATURE && subject.kind != KIND_SATELLITE &&
        !subject_is_on(subject, scene_home(scene)))
        add_coordinates(&facts, scene, camera_sight(&scene->camera, subject).astrometric);
    if (scene->camera.has_horizon) {
        double azimuth, altitude;
        horizon_angles(&scene->camera.horizon, apparent, &azimuth, &altitude);
        facts_add(&facts, "azimuth, altitude", "%.1f°, %.1f°", azimuth, altitude);
    }
    if (passage)
        add_passage(&facts, scene, place, subject, *passage);
    return facts;
}
