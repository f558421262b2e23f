#include "commands/commands.h"

#include "view/builtin.h"
#include "view/lessons.h"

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

static bool list_places(Places *places, const char *filter, Error *error) {
    if (!places_load(places, error))
        return false;
    for (int i = 0; i < places->towns.count && !ferror(stdout); i++) {
        char title[NAME_SIZE];
        const Place *place = &places->towns.items[i];
        if (matches(place_title(place, title), filter))
            printf("%s\t%.4f,%.4f\n", title, place->at.latitude, place->at.longitude);
    }
    return true;
}

bool command_list(Arguments *arguments, Error *error) {
    static const char *const lists[] = {"views", "bodies", "places", "lessons"};
    const char *what = arguments->words[0], *filter = arguments->words[1];
    if (!what)
        return error_input(error, "list needs one of views, bodies, places, lessons");
    switch (text_choose(what, lists, COUNT(lists), "list", error)) {
    case 0: list_views(filter); return true;
    case 1: return list_bodies(arguments, filter, error);
    case 2: return list_places(&arguments->places, filter, error);
    case 3: list_lessons(filter); return true;
    default: return false;
    }
}
