#include "commands/commands.h"

#include "elements/naming.h"
#include "elements/orbiter.h"
#include "view/builtin.h"
#include "view/lessons.h"
#include "world/clock.h"
#include "world/places.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool matches(const char *text, const char *filter) {
    char whole[VALUE_SIZE], part[VALUE_SIZE];
    text_fold(text, whole, sizeof whole);
    text_fold(filter ? filter : "", part, sizeof part);
    return strstr(whole, part) != NULL;
}

static void list_views(const char *filter) {
    for (int i = 0; i < BUILTIN_VIEWS; i++) {
        if (!matches(builtin_views[i].name, filter))
            continue;
        printf("%-10s %s", builtin_views[i].name, builtin_views[i].about);
        printf(i < KEYED_VIEWS ? " (key %d)\n" : "\n", i + 1);
    }
}

static void list_lessons(const char *filter) {
    for (int i = 0; i < LESSON_COUNT; i++)
        if (matches(lessons[i].name, filter))
            printf("%-10s %s\n", lessons[i].name, lessons[i].about);
}

/* Of the solar system, unless the settings choose another. */
static bool list_bodies(Arguments *arguments, const char *filter, Error *error) {
    if (arguments->choices.count == 0)
        *ARRAY_PUSH(arguments->choices) = (Choice){SET_SYSTEM, "solar"};
    Setup setup;
    bool ok = arguments_setup(arguments, false, &setup, error);
    for (int i = 0; ok && i < setup.system.count; i++)
        if (matches(setup.system.bodies[i].name, filter))
            puts(setup.system.bodies[i].name);
    setup_free(&setup);
    return ok;
}

/* A line is a title, a name that finds it for sure, and the epoch of its elements. */
static void print_orbiters(const System *system, Kind kind, double days, const char *filter) {
    const Catalogue *catalogue = &system->elements->catalogue;
    Rows rows = catalogue_rows(catalogue, kind);
    int asked = filter ? naming_find(catalogue, filter).row : NO_ROW;
    for (int row = rows.first; row < rows.end && !ferror(stdout); row++) {
        char exact[NAME_SIZE], epoch[CLOCK_TEXT_SIZE];
        const char *title = catalogue_title(catalogue, row);
        const char *designation = catalogue->texts.items + orbiter_at(system, row)->designation;
        const char *number = strchr(naming_exact(catalogue, row, exact), ' ');
        if (!filter || row == asked || matches(title, filter) || matches(designation, filter) ||
            matches(number, filter))
            printf("%s\t%s\telements of %s\n", title, exact,
                   clock_write(elements_epoch(system->elements, row, days), 0, epoch));
    }
    if (rows.first == rows.end)
        error_notice("there are none; run `vantage fetch %ss`, or give a file to --elements", orbiter_kind_name(kind));
}

static bool list_orbiters(Arguments *arguments, Kind kind, const char *filter, Error *error) {
    bool names_system = false;
    for (int i = 0; i < arguments->choices.count; i++)
        names_system |= arguments->choices.items[i].id == SET_SYSTEM || arguments->choices.items[i].id == SET_VIEW;
    if (!names_system)
        *ARRAY_PUSH(arguments->choices) = (Choice){SET_SYSTEM, "solar"};
    Setup setup;
    bool ok = arguments_setup(arguments, false, &setup, error) &&
              (setup.system.elements || error_input(error, "only the system solar has those"));
    if (ok)
        print_orbiters(&setup.system, kind, setup.view.place.days, filter);
    setup_free(&setup);
    return ok;
}

/* The least is shown: the shortest name, but a star's letter before its number. */
static size_t awkwardness(const Name *name) {
    const char *key = table_text(name->key);
    bool is_number = name->kind == KIND_STAR && strspn(key, "0123456789") > 0;
    return strlen(key) + (is_number ? NAME_SIZE : 0);
}

/* For each row of a kind's table, the best name of it that holds the filter, or NULL. The caller frees it. */
static const Name **find_rows(Kind kind, int rows, const char *filter) {
    char part[VALUE_SIZE];
    text_fold(filter ? filter : "", part, sizeof part);
    const Name **found = memory_zeroed((size_t)rows, sizeof(const Name *));
    for (const Name *name = table_names; name < table_names + table_name_count; name++) {
        const char *key = table_text(name->key);
        if (name->kind == kind && strstr(key, part) &&
            (!found[name->row] || awkwardness(name) < awkwardness(found[name->row])))
            found[name->row] = name;
    }
    return found;
}

/* A line is a title, what it is, and, if it was found by another name, that one. */
static void print_row(const char *title, const char *about, const Name *found, const char *filter) {
    if (matches(title, filter))
        printf("%s\t%s\n", title, about);
    else if (found)
        printf("%s\t%s\t%s\n", title, about, table_text(found->text));
}

static void list_places(const char *filter) {
    const Name **found = find_rows(KIND_TOWN, table_town_count, filter);
    for (int row = 0; row < table_town_count && !ferror(stdout); row++) {
        char title[NAME_SIZE], about[NAME_SIZE];
        const Town *town = &table_towns[row];
        TEXT_SET(about, "%.4f,%.4f", town->at.latitude, town->at.longitude);
        print_row(place_title(town, title), about, found[row], filter);
    }
    free(found);
}

/* The filter may also be a body or a type, as "mars" or "landing site". */
static void list_features(const char *filter) {
    for (int row = 0; row < table_feature_count && !ferror(stdout); row++) {
        const NamedFeature *feature = &table_features[row];
        const char *name = table_text(feature->name), *body = table_text(feature->body),
                   *type = table_text(feature->type);
        if (matches(name, filter) || text_same_name(body, filter) || text_same_name(type, filter))
            printf("%s\t%s on %s, %.4f,%.4f\n", name, type, body, feature->at.latitude, feature->at.longitude);
    }
}

static void describe_in_sky(Subject subject, char about[VALUE_SIZE]) {
    if (subject.kind == KIND_STAR) {
        const Star *star = &table_stars[subject.row];
        text_format(about, VALUE_SIZE, "star, %s%sHIP %d, magnitude %.1f", table_text(star->designation),
                    star->designation ? ", " : "", star->hip, star->magnitude);
    } else if (subject.kind == KIND_CONSTELLATION) {
        text_format(about, VALUE_SIZE, "constellation, the %s", table_text(table_constellations[subject.row].meaning));
    } else {
        const DeepSky *object = &table_deep_sky_objects[subject.row];
        bool has_id = object->id != object->name || isfinite(object->magnitude); /* an asterism is in no catalogue */
        text_format(about, VALUE_SIZE, "%s, %s%sin %s", table_text(object->type), has_id ? table_text(object->id) : "",
                    has_id ? ", " : "", table_text(object->constellation));
    }
}

/* A star that has only a number is listed only when it is asked for by that. */
static void list_sky(const char *filter) {
    const struct {
        Kind kind;
        int rows;
    } tables[] = {{KIND_CONSTELLATION, table_constellation_count},
                  {KIND_DEEP_SKY, table_deep_sky_object_count},
                  {KIND_STAR, table_star_count}};
    Subject asked = filter ? subject_find_in_sky(filter) : NO_SUBJECT;
    for (int i = 0; i < COUNT(tables); i++) {
        const Name **found = find_rows(tables[i].kind, tables[i].rows, filter);
        for (int row = 0; row < tables[i].rows && !ferror(stdout); row++) {
            char title[NAME_SIZE], about[VALUE_SIZE];
            Subject subject = {.kind = tables[i].kind, .row = row};
            if (!found[row] && !subject_same(subject, asked))
                continue;
            describe_in_sky(subject, about);
            subject_title(NULL, subject, title);
            print_row(title, about, found[row], found[row] ? filter : NULL);
        }
        free(found);
    }
}

bool command_list(Arguments *arguments, Error *error) {
    static const char *const lists[] = {"views",    "bodies",     "places", "lessons",  "sky",
                                        "features", "satellites", "comets", "asteroids"};
    static void (*const print[])(const char *filter) = {list_views,   NULL,     list_places,
                                                        list_lessons, list_sky, list_features};
    const char *what = arguments->words[0], *filter = arguments->words[1];
    if (!what)
        return error_input(
            error, "list needs one of views, bodies, places, lessons, sky, features, satellites, comets, asteroids");
    int which = text_choose(what, lists, COUNT(lists), "list", error);
    if (which >= COUNT(print))
        return list_orbiters(arguments, (Kind)(KIND_SATELLITE + which - COUNT(print)), filter, error);
    if (which < 0 || !print[which])
        return which >= 0 && list_bodies(arguments, filter, error);
    print[which](filter);
    return true;
}
