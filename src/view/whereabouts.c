#include "view/whereabouts.h"

#include "base/number.h"
#include "elements/orbiter.h"
#include "view/coordinates.h"
#include "view/home.h"
#include "world/places.h"

#include <string.h>

static void take_feature(Subject feature, NamedPlace *place) {
    const NamedFeature *found = &table_features[feature.row];
    *place = (NamedPlace){.body = feature.body, .at = found->at};
    TEXT_SET(place->name, "%s", table_text(found->name));
}

static bool take_town(TownMatch match, PlaceQuery query, NamedPlace *place, Error *error) {
    *place = (NamedPlace){.body = query.body, .at = table_towns[match.name->row].at};
    place_title_for(match.name, place->name);
    if (query.body != query.system->towns)
        return error_input(error, "%s is a town on the Earth, not on \"%s\"; give LAT,LON or a feature", place->name,
                           query.system->bodies[query.body].name);
    if (match.has_rival)
        notes_add(query.notes, "took %s, the largest of %d towns of that name; add a region or country for another",
                  place->name, match.count);
    return true;
}

static bool refuse_place(const char *text, PlaceQuery query, Error *error) {
    if (query.body == query.system->towns) {
        places_refuse(text, error);
        return false;
    }
    Nearest nearest = {.given = text};
    const Body *body = &query.system->bodies[query.body];
    FeatureRun run = subject_features_of(body);
    for (int i = run.first; i < run.first + run.count; i++)
        nearest_offer(&nearest, table_text(table_features[i].name));
    error_set(error, STATUS_BAD_INPUT, "\"%s\" has no feature named \"%.200s\"", body->name, text);
    nearest_suggest(&nearest, error);
    error_append(error, " (see `vantage list features`, or give LAT,LON)");
    return false;
}

static bool read_anywhere(const char *text, PlaceQuery query, NamedPlace *place, Error *error) {
    *place = (NamedPlace){.body = query.body};
    bool is_numbers = coordinates_meant(text);
    if (is_numbers && coordinates_read(text, &place->at, error))
        return true;
    TownMatch town = places_find(text);
    Subject feature = subject_find_feature(query.system, text, query.body);
    bool is_here = feature.kind && feature.body == query.body;
    if (town.name && (query.body == query.system->towns || !is_here))
        return take_town(town, query, place, error);
    if (!feature.kind)
        return !is_numbers && refuse_place(text, query, error);
    take_feature(feature, place);
    const char *elsewhere = query.system->bodies[feature.body].name;
    return is_here || query.may_change_body ||
           error_input(error, "%s is on \"%s\", not on \"%s\"; give --on %s", place->name, elsewhere,
                       query.system->bodies[query.body].name, elsewhere);
}

bool whereabouts_read_place(const char *text, PlaceQuery query, NamedPlace *place, Error *error) {
    if (!text_same_name(text, "home"))
        return read_anywhere(text, query, place, error);
    if (query.body != query.system->towns)
        return error_input(error, "home is on the Earth, not on \"%s\"", query.system->bodies[query.body].name);
    Home home;
    query.may_change_body = false;
    return home_find(&home, query.may_guess_home, query.notes, error) &&
           (read_anywhere(home.at, query, place, error) || (home.path[0] && error_at(error, home.path, home.line)));
}

bool whereabouts_read_compass(const char *text, double *azimuth, double *altitude) {
    static const char *const points[] = {"n", "nne", "ne", "ene", "e", "ese", "se", "sse",
                                         "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw"};
    static const char *const words[] = {"north", "south", "east", "west"};
    char key[VALUE_SIZE], letters[VALUE_SIZE] = "";
    text_fold(text, key, sizeof key);
    bool is_up = strcmp(key, "up") == 0 || strcmp(key, "zenith") == 0;
    if (is_up || strcmp(key, "down") == 0) {
        *altitude = is_up ? 90 : -90;
        return true;
    }
    /* Each word goes to its first letter. */
    size_t count = 0;
    for (const char *at = key; *at; at += *at == ' ') {
        size_t length = 1;
        for (int i = 0; i < COUNT(words); i++)
            length = text_starts(at, words[i]) ? strlen(words[i]) : length;
        letters[count++] = *at;
        at += length;
    }
    for (int i = 0; i < COUNT(points); i++)
        if (strcmp(letters, points[i]) == 0) {
            *azimuth = 360.0 * i / COUNT(points);
            return true;
        }
    return false;
}

static bool read_angles(const char *text, Placement *place, Error *error) {
    double angles[2];
    if (!number_read_list(text, angles, 2, "AZIMUTH,ALTITUDE", error))
        return false;
    if (fabs(angles[1]) > 90)
        return error_input(error, "altitude %g is outside -90 to 90", angles[1]);
    place->azimuth = angles[0];
    place->altitude = angles[1];
    return fabs(angles[0]) <= 360 || error_input(error, "azimuth %g is outside -360 to 360", angles[0]);
}

Subject whereabouts_find_on(const char *text, const System *system, Error *error) {
    Subject subject = subject_of_body(system_find(system, text, NULL));
    if (!subject.kind)
        subject = subject_find_orbiter(system, text);
    if (!subject.kind && error && !orbiter_refuse(system, text, error))
        system_find(system, text, error);
    return subject;
}

bool whereabouts_read_look(const char *text, const System *system, Placement *place, Error *error) {
    bool is_body = system_find(system, text, NULL) != NO_BODY;
    if (!is_body && whereabouts_read_compass(text, &place->azimuth, &place->altitude))
        return true;
    bool is_numbers = coordinates_meant(text);
    place->follow = subject_find(system, text, place->on, is_numbers ? NULL : error);
    if (!place->follow.kind)
        return is_numbers && !orbiter_refuse(system, text, error) && read_angles(text, place, error);
    return !subject_same(place->follow, place->ride.kind ? place->ride : subject_of_body(place->on)) ||
           error_input(error, "\"%s\" is the body underfoot; to look down, give 0,-90", text);
}
