#include "view/subject.h"

#include "base/number.h"
#include "elements/naming.h"
#include "elements/orbiter.h"
#include "world/stars.h"

#include <string.h>

static const Star *star_by_number(const char *text) {
    char key[VALUE_SIZE];
    int hip;
    Error unused;
    text_fold(text, key, sizeof key);
    bool is_number = text_starts(key, "hip") && number_read_whole(key + strlen("hip"), 1, INT32_MAX, &hip, &unused);
    return is_number ? stars_with_number(hip) : NULL;
}

Subject subject_find_in_sky(const char *text) {
    const Name *name = names_best(names_spelt(text), NAMES_OF_SKY);
    if (name)
        return (Subject){.kind = name->kind, .row = name->row};
    const Star *star = star_by_number(text);
    return star ? (Subject){.kind = KIND_STAR, .row = (int)(star - table_stars)} : NO_SUBJECT;
}

Subject subject_find_feature(const System *system, const char *text, int wished) {
    const char *comma = strrchr(text, ',');
    int named = comma ? system_find(system, comma + 1, NULL) : NO_BODY;
    char spelling[VALUE_SIZE];
    TEXT_SET(spelling, "%.*s", named == NO_BODY ? VALUE_SIZE : (int)(comma - text), text);
    Subject found = NO_SUBJECT;
    NameRun run = names_spelt(spelling);
    for (const Name *name = run.first; name < run.end; name++) {
        if (name->kind != KIND_FEATURE)
            continue;
        Subject feature = {KIND_FEATURE, system_find(system, table_text(table_features[name->row].body), NULL),
                           name->row};
        if (feature.body == NO_BODY || (named != NO_BODY && feature.body != named))
            continue;
        if (feature.body == wished)
            return feature;
        if (!found.kind)
            found = feature;
    }
    return found;
}

Subject subject_find_orbiter(const System *system, const char *text) {
    int row = system->elements ? orbiter_match(system, text).row : NO_ROW;
    if (row == NO_ROW)
        return NO_SUBJECT;
    int body = orbiter_as_body(system, row);
    return body != NO_BODY ? subject_of_body(body) : (Subject){orbiter_at(system, row)->kind, NO_BODY, row};
}

static void refuse(const System *system, const char *text, Error *error) {
    if (orbiter_refuse(system, text, error))
        return;
    Nearest nearest = {.given = text};
    for (int i = 0; i < system->count; i++)
        nearest_offer(&nearest, system->bodies[i].name);
    names_offer_guess(&nearest, NAMES_OF_SKY);
    if (system->elements)
        naming_offer_guess(&system->elements->catalogue, &nearest);
    error_set(error, STATUS_BAD_INPUT, "no body named \"%.200s\", nor anything in the sky", text);
    nearest_suggest(&nearest, error);
    if (!nearest_is_close(&nearest))
        error_append(error, " (see `vantage list bodies` and `vantage list sky`)");
}

Subject subject_find(const System *system, const char *text, int underfoot, Error *error) {
    Subject subject = subject_of_body(system_find(system, text, NULL));
    if (!subject.kind)
        subject = subject_find_in_sky(text);
    if (subject.kind)
        return subject;
    Subject feature = subject_find_feature(system, text, underfoot), orbiter = subject_find_orbiter(system, text);
    bool is_own = subject_is_orbiter(orbiter) && orbiter_at(system, orbiter.row)->source == SOURCE_OWN;
    subject = feature.kind && !is_own ? feature : orbiter;
    if (!subject.kind && error)
        refuse(system, text, error);
    return subject;
}

Subject subject_in_twin(Subject subject, const System *system, const System *twin) {
    if (subject_is_orbiter(subject))
        return NO_SUBJECT;
    if (subject.kind != KIND_BODY && subject.kind != KIND_FEATURE)
        return subject;
    subject.body = system_find(twin, system->bodies[subject.body].name, NULL);
    return subject.body == NO_BODY ? NO_SUBJECT : subject;
}

FeatureRun subject_features_of(const Body *body) {
    for (int i = 0; i < table_feature_run_count; i++)
        if (strcmp(table_text(table_feature_runs[i].body), body->key) == 0)
            return table_feature_runs[i];
    return (FeatureRun){0};
}

/* "" for a star that has only a number. */
static const char *plain_title(const System *system, Subject subject) {
    switch (subject.kind) {
    case KIND_BODY: return system->bodies[subject.body].title;
    case KIND_CONSTELLATION: return table_text(table_constellations[subject.row].name);
    case KIND_DEEP_SKY: return table_text(table_deep_sky_objects[subject.row].name);
    case KIND_FEATURE: return table_text(table_features[subject.row].name);
    case KIND_STAR: {
        const Star *star = &table_stars[subject.row];
        return table_text(star->name ? star->name : star->designation);
    }
    case KIND_SATELLITE:
    case KIND_COMET:
    case KIND_ASTEROID: return catalogue_title(&system->elements->catalogue, subject.row);
    default: return "";
    }
}

const char *subject_title(const System *system, Subject subject, char out[NAME_SIZE]) {
    text_format(out, NAME_SIZE, "%s", plain_title(system, subject));
    if (subject.kind == KIND_STAR && !*out)
        text_format(out, NAME_SIZE, "HIP %d", table_stars[subject.row].hip);
    return out;
}

const char *subject_name(const System *system, Subject subject, int underfoot, char out[NAME_SIZE]) {
    if (subject.kind == KIND_BODY) {
        text_format(out, NAME_SIZE, "%s", system->bodies[subject.body].name);
        return out;
    }
    bool is_enough = subject_same(subject_find(system, subject_title(system, subject, out), underfoot, NULL), subject);
    if (subject.kind == KIND_FEATURE) /* a point of the compass may have its name too */
        text_format(out, NAME_SIZE, "%s, %s", plain_title(system, subject), system->bodies[subject.body].name);
    else if (subject_is_orbiter(subject) && !is_enough)
        naming_exact(&system->elements->catalogue, subject.row, out);
    else if (subject.kind == KIND_STAR && !is_enough)
        text_format(out, NAME_SIZE, "HIP %d", table_stars[subject.row].hip);
    else if (subject.kind == KIND_DEEP_SKY && !is_enough)
        text_format(out, NAME_SIZE, "%s", table_text(table_deep_sky_objects[subject.row].id));
    else if (!is_enough)
        text_format(out, NAME_SIZE, "%s", table_text(table_constellations[subject.row].meaning));
    return out;
}

static const char *body_kind(const System *system, const Body *body) {
    if (body->emits || body->is_point)
        return body->emits ? "star" : "point";
    if (body->parent == NO_BODY)
        return "body";
    const Body *parent = &system->bodies[body->parent];
    if (!parent->emits && !parent->is_point)
        return "moon";
    return body->is_minor ? "small planet" : "planet";
}

const char *subject_kind(const System *system, Subject subject) {
    switch (subject.kind) {
    case KIND_BODY: return body_kind(system, &system->bodies[subject.body]);
    case KIND_STAR: return "star";
    case KIND_CONSTELLATION: return "constellation";
    case KIND_DEEP_SKY: return table_text(table_deep_sky_objects[subject.row].type);
    case KIND_FEATURE: return table_text(table_features[subject.row].type);
    case KIND_SATELLITE:
    case KIND_COMET:
    case KIND_ASTEROID: return orbiter_kind_name(subject.kind);
    default: return "";
    }
}

static Sight sight_in_sky(const Observer *observer, Subject subject) {
    StarEye eye = stars_eye(observer);
    DVec3 direction;
    if (subject.kind == KIND_STAR)
        direction = star_astrometric(&table_stars[subject.row], &eye);
    else if (subject.kind == KIND_CONSTELLATION)
        direction = table_constellations[subject.row].middle;
    else
        direction = table_deep_sky_objects[subject.row].direction;
    DMat3 sky = observer->moment.system->sky;
    return (Sight){.apparent = dvec_scale(dmat_apply(sky, stars_aberrated(&eye, direction)), SKY_DISTANCE),
                   .astrometric = dvec_scale(dmat_apply(sky, direction), SKY_DISTANCE)};
}

Sight subject_sight(const Observer *observer, Subject subject, double height) {
    if (subject_is_of_sky(subject))
        return sight_in_sky(observer, subject);
    if (subject_is_orbiter(subject))
        return orbiter_see(observer, subject.row).sight;
    Sight sight = sight_of(observer, subject.body);
    if (subject.kind != KIND_FEATURE)
        return sight;
    Globe globe = motion_globe(moment_later(observer->moment, -sight.delay_days), subject.body);
    DVec3 offset = globe_offset(&globe, table_features[subject.row].at, height);
    sight.apparent = dvec_add(sight.apparent, offset);
    sight.astrometric = subject.body == observer->anchor ? sight.apparent : dvec_add(sight.astrometric, offset);
    return sight;
}

double subject_radius(const System *system, Subject subject, double distance) {
    switch (subject.kind) {
    case KIND_BODY: return sight_angle(system->bodies[subject.body].radius, distance);
    case KIND_CONSTELLATION: return table_constellations[subject.row].radius;
    case KIND_DEEP_SKY: return table_deep_sky_objects[subject.row].length / 2;
    case KIND_FEATURE:
        return sight_angle(1000 * system_metre(system) * table_features[subject.row].diameter_km / 2, distance);
    default: return 0;
    }
}
