#include "view/tour_reader.h"

#include "base/number.h"
#include "base/path.h"
#include "view/local.h"
#include "view/ride.h"
#include "view/whereabouts.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_TOUR_S 1e6
#define CLOSEST_KEYS_S 1e-4

static const char *path_of(const TourReader *reader) { return reader->cascade->tour.path; }

static const Choice *said(const TourReader *reader, SettingId id) {
    for (int i = 0; i < reader->stanza.choices.count; i++)
        if (reader->stanza.choices.items[i].id == id)
            return &reader->stanza.choices.items[i];
    return NULL;
}

static bool read_moment(TourReader *reader, const KeyLine *line, bool is_first, Error *error) {
    double moment, before = reader->moment;
    int line_before = reader->line;
    if (!number_read_seconds(line->value, &moment, error))
        return error_within(error, "[%.80s]: ", line->value);
    if (moment < 0 || moment > LONGEST_TOUR_S)
        return error_input(error, "[%.80s]: a moment is from 0 to %g seconds", line->value, LONGEST_TOUR_S);
    reader->moment = moment;
    reader->line = line->line;
    return is_first || moment >= before + CLOSEST_KEYS_S ||
           error_input(error, "[%.80s] is out of order: it must be later than [%gs], on line %d", line->value, before,
                       line_before);
}

/* The camera stays as it was if it can use all that the key says. `before` and `system` are NULL at the first. */
static int choose_camera(const TourReader *reader, const Placement *before, const System *system) {
    const Choices *choices = &reader->stanza.choices;
    int kept = reader->cascade->camera, implied = cascade_implied_camera(choices->items, choices->count);
    if (kept < 0 || said(reader, SET_VIEW))
        return -1;
    bool is_stranded = kept == CAMERA_FLY || (before && before->town[0]); /* its place means nothing on another body */
    Subject on =
        said(reader, SET_ON) && system ? whereabouts_find_on(said(reader, SET_ON)->value, system, NULL) : NO_SUBJECT;
    bool changes_ride =
        before && on.kind && (subject_is_orbiter(on) ? !subject_same(on, before->ride) : before->ride.kind);
    if (changes_ride && implied < 0)
        return subject_is_orbiter(on) ? (int)ride_usual_camera(on) : CAMERA_ORBIT;
    if (said(reader, SET_ON) && implied < 0 && is_stranded)
        return CAMERA_ORBIT;
    for (int i = 0; i < choices->count && implied >= 0; i++)
        if (!setting_suits(choices->items[i].id, (CameraMode)kept))
            return implied;
    return kept;
}

static void add_overrides(TourReader *reader, bool is_first) {
    Cascade *cascade = reader->cascade;
    cascade->levels++;
    for (const Given *given = reader->overrides.items;
         given && given < reader->overrides.items + reader->overrides.count; given++) {
        bool is_once = given->id == SET_TIME || setting_lists_files(given->id) || given->id == SET_SYSTEM;
        bool suits = cascade->camera < 0 || setting_suits(given->id, (CameraMode)cascade->camera);
        if (given->id != SET_VIEW && suits && (is_first || !is_once))
            cascade_add(cascade, *given);
    }
}

static bool add_key(TourReader *reader, const Placement *before, const System *system, Error *error) {
    Cascade *cascade = reader->cascade;
    const KeyFile *file = &cascade->tour.file;
    const KeyLine *heading = &file->lines.items[reader->next++];
    Stanza *stanza = &reader->stanza;
    if (!read_moment(reader, heading, !before, error))
        return error_at(error, path_of(reader), heading->line);
    if (!stanza_read(file, path_of(reader), &reader->next, stanza, error))
        return false;
    for (int i = 0; before && i < stanza->choices.count; i++) {
        SettingId id = stanza->choices.items[i].id;
        if (setting_is_of_output(id) || setting_lists_files(id))
            return error_input(error, "it holds for the whole tour, so give it before the first key") ||
                   cascade_blame(id, path_of(reader), stanza->lines.items[i], error);
    }

    reader->first_level = cascade->levels + 1;
    for (SettingId id = SET_RATE; said(reader, SET_VIEW) && id < SETTING_COUNT; id++) /* a view starts afresh */
        if (!setting_is_of_output(id) && id != SET_TERRAIN)
            cascade_drop_inherited(cascade, id, INT_MAX);
    cascade->camera = choose_camera(reader, before, system);
    if (!cascade_add_level(cascade, stanza->choices.items, stanza->choices.count, path_of(reader), stanza->lines.items,
                           1, error))
        return false;
    cascade->camera_level = cascade->levels;
    add_overrides(reader, !before);
    return true;
}

bool tour_reader_begin(TourReader *reader, Cascade *cascade, Error *error) {
    *reader = (TourReader){.cascade = cascade, .next = cascade->tour.first_key};
    for (int i = 0; i < cascade->all.count; i++)
        if (cascade->all.items[i].level > cascade->tour.level)
            *ARRAY_PUSH(reader->overrides) = cascade->all.items[i];
    cascade->all.count -= reader->overrides.count;
    return add_key(reader, NULL, NULL, error);
}

/* Leaves in the cascade what the next key may take over. The rest goes from view to view. */
static void pass_on(TourReader *reader, const View *view, const System *system) {
    static const SettingId carried[] = {SET_VIEW, SET_SYSTEM,  SET_TIME,    SET_SHOW,
                                        SET_HIDE, SET_UNIFORM, SET_TERRAIN, SET_ELEMENTS};
    Cascade *cascade = reader->cascade;
    for (int i = 0; i < COUNT(carried); i++)
        cascade_drop_inherited(cascade, carried[i], INT_MAX);
    cascade->camera = (int)view->place.camera;
    Text value = {0};
    for (SettingId id = SET_ON; id <= SET_AT; id++) /* a feature's name, or a terrain file, may have chosen these */
        if ((id == SET_ON || !cascade_latest(cascade, id)) && setting_write(id, view, system, &value))
            cascade_add(cascade, (Given){.id = id, .value = value.items});
    free(value.items);
    cascade_sweep(cascade);
}

static bool check_system(const TourReader *reader, const System *system, Error *error) {
    const Given *named = cascade_latest(reader->cascade, SET_SYSTEM);
    char path[PATH_SIZE];
    if (!named || text_same_name(named->value, system->name))
        return true;
    path_absolute(named->value, path);
    bool is_own_line = named->path && strcmp(named->path, path_of(reader)) == 0;
    return strcmp(path, system->name) == 0 ||
           error_input(error, "a tour keeps to one system, and this one began in \"%.200s\"", system->name) ||
           cascade_blame(SET_SYSTEM, path_of(reader), is_own_line ? named->line : reader->line, error);
}

/* What is inherited and cannot be read any more, such as a town on the Moon, is left behind. */
static bool read_usable(TourReader *reader, Reading reading, Error *error) {
    Cascade *cascade = reader->cascade;
    const View start = *reading.view;
    const Given *at_fault, *on = cascade_latest(cascade, SET_ON), *at = cascade_latest(cascade, SET_AT);
    reading.names_body = on && (on->level >= reader->first_level || !at || at->level < reader->first_level);
    while (!cascade_read_values(cascade, &reading, &at_fault, error)) {
        if (at_fault->level >= reader->first_level)
            return false;
        cascade_drop_inherited(cascade, at_fault->id, reader->first_level);
        *reading.view = start;
    }
    return true;
}

/* Unsaid, it goes on at the rate of the key before. "+1d" counts from that key's. */
static bool read_time(const TourReader *reader, const TourKey *before, Reading reading, Error *error) {
    const Given *time = cascade_latest(reader->cascade, SET_TIME);
    Placement *place = &reading.view->place;
    double span = before->place.rate * (reader->moment - before->moment) / SECONDS_PER_DAY;
    if (time && *time->value != '+') {
        TimeChoice choice = {.text = time->value, .on_day = before->place.days};
        return !reading.system->dated || local_read_time(place, reading.system, choice, reading.notes, error) ||
               cascade_blame(SET_TIME, time->path, time->line, error);
    }
    if (time && !number_read_days(time->value, &span, error))
        return cascade_blame(SET_TIME, time->path, time->line, error);
    place->days = before->place.days + span;
    return place->days == system_clamp_days(reading.system, place->days) ||
           error_input(error, "by this key, time has run past the end of the system's range") ||
           error_at(error, path_of(reader), reader->line);
}

/* `reading.view` has the key before, and gets this one. */
static bool read_key(TourReader *reader, Reading reading, const View *blank, const TourKey *before, Error *error) {
    Cascade *cascade = reader->cascade;
    if (!add_key(reader, &before->place, reading.system, error) || !check_system(reader, reading.system, error))
        return false;
    View *view = reading.view;
    CameraMode camera = cascade->camera < 0 ? CAMERA_ORBIT : (CameraMode)cascade->camera;
    Look look = blank->look;
    if (!said(reader, SET_VIEW)) {
        look.layers = view->look.layers;
        look.uniforms = view->look.uniforms;
    }
    view->look = look;
    view->place = blank->place;
    view->place.camera = camera;
    Notes unheard = {""}; /* of a town, which were told at the key that named it */
    reading.notes = said(reader, SET_AT) ? reading.notes : &unheard;
    if (!cascade_check_suited(cascade, camera, error) || !read_usable(reader, reading, error) ||
        !read_time(reader, before, reading, error))
        return false;
    cascade_fill_unsaid(cascade, view, reading.system);
    return true;
}

bool tour_reader_read(TourReader *reader, Reading first, const View *blank, Tour *tour, Error *error) {
    View view = *first.view;
    Reading reading = first;
    reading.view = &view;
    TEXT_SET(tour->path, "%s", path_of(reader));
    for (;;) {
        tour_add(tour, reader->moment, reader->line, &view);
        if (reader->next == reader->cascade->tour.file.lines.count)
            return true;
        pass_on(reader, &view, first.system);
        if (!read_key(reader, reading, blank, &tour->keys.items[tour->keys.count - 1], error))
            return false;
        if (tour->keys.count == MOST_KEYS)
            return error_input(error, "a tour may have %d keys, and this is one more", MOST_KEYS) ||
                   error_at(error, path_of(reader), reader->line);
    }
}

void tour_reader_free(TourReader *reader) {
    for (int i = 0; i < reader->overrides.count; i++) {
        free(reader->overrides.items[i].value);
        free(reader->overrides.items[i].path);
    }
    free(reader->overrides.items);
    stanza_free(&reader->stanza);
}
