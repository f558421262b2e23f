#include "ui/suggest.h"

#include "almanac/almanac.h"
#include "view/builtin.h"
#include "view/lessons.h"

#include <string.h>

typedef struct {
    Suggestions *out;
    char lead[VALUE_SIZE]; /* what stays as typed */
    char key[VALUE_SIZE];  /* the rest, folded */
} Offer;

static void offer(const Offer *to, const char *name, const char *ending, const char *about) {
    char folded[VALUE_SIZE];
    Suggestion suggestion;
    text_fold(name, folded, sizeof folded);
    if (to->out->count == MOST_SUGGESTIONS || !text_starts(folded, to->key))
        return;
    TEXT_SET(suggestion.line, "%s%s%s", to->lead, name, ending);
    TEXT_SET(suggestion.about, "%s", about);
    for (int i = 0; i < to->out->count; i++)
        if (strcmp(to->out->items[i].line, suggestion.line) == 0)
            return;
    to->out->items[to->out->count++] = suggestion;
}

static void offer_bodies(const Offer *to, const System *system) {
    for (int i = 0; system && i < system->count; i++)
        offer(to, system->bodies[i].name, "", "body");
}

static void offer_views(const Offer *to) {
    for (int i = 0; i < BUILTIN_VIEWS; i++)
        offer(to, builtin_views[i].name, "", builtin_views[i].about);
}

static void offer_towns(const Offer *to, const Places *places) {
    char title[NAME_SIZE];
    for (int i = 0; i < places->towns.count && to->out->count < MOST_SUGGESTIONS; i++)
        if (!to->key[0] || places->towns.items[i].key[0] == to->key[0])
            offer(to, place_title(&places->towns.items[i], title), "", "town");
}

static void offer_values(Offer *to, const Setting *setting, const char *typed, const System *system, const System *twin,
                         const Places *places) {
    const char *comma = setting->words == WORDS_LAYERS ? strrchr(typed, ',') : NULL;
    TEXT_SET(to->lead, "%s %.*s", setting->name, comma ? (int)(comma + 1 - typed) : 0, typed);
    text_fold(comma ? comma + 1 : typed, to->key, sizeof to->key);
    char form[NAME_SIZE], *rest = form;
    TEXT_SET(form, "%s", setting->form);
    if (setting->words == WORDS_VIEWS)
        offer_views(to);
    if (setting->words == WORDS_PLACES)
        offer_towns(to, places);
    if (setting->words == WORDS_BODIES) {
        offer_bodies(to, system);
        offer_bodies(to, twin);
    }
    for (int i = 0; setting->words == WORDS_SYSTEMS && i < SHIPPED_SYSTEMS; i++)
        offer(to, shipped_systems[i], "", "system");
    for (int i = 0; setting->words == WORDS_LAYERS && i < LAYER_COUNT; i++)
        offer(to, layer_names[i], "", "layer");
    for (int i = 0; setting->words == WORDS_SHADERS && i < LESSON_COUNT; i++)
        offer(to, lessons[i].name, "", lessons[i].about);
    while (setting->words == WORDS_IN_FORM && rest)
        offer(to, text_split(&rest, '|'), "", "");
    if (to->out->count == 0) { /* nothing to complete, so only say what it takes */
        TEXT_SET(to->out->items[0].line, "%s %s", setting->name, typed);
        TEXT_SET(to->out->items[0].about, "%s", setting->help);
        to->out->count = 1;
    }
}

void suggest(Suggestions *out, const char *typed, const System *system, const System *twin, const Places *places) {
    static const char *const starters[][2] = {{"at ", "stand in a town, or at LAT,LON"},
                                              {"next eclipse", "from where you stand"},
                                              {"time ", "a date, such as 2028-07-22 04:01"},
                                              {"look ", "follow a body"},
                                              {"saturn", "or any body or view"},
                                              {"film", "ten seconds from here, as an .mp4"}};
    Offer to = {.out = out};
    char word[NAME_SIZE];
    Error unused;
    out->count = 0;
    if (strlen(typed) >= NAME_SIZE)
        return;
    typed += strspn(typed, " ");
    TEXT_SET(word, "%.*s", (int)strcspn(typed, " "), typed);
    int setting = strchr(typed, ' ') ? setting_find(word, &unused) : -1;
    if (setting >= 0) {
        offer_values(&to, &settings[setting], typed + strlen(word) + 1, system, twin, places);
        return;
    }
    text_fold(typed, to.key, sizeof to.key);
    for (int i = 0; i < COUNT(starters); i++)
        if (!*typed || text_starts(starters[i][0], "next") || text_starts(starters[i][0], "film"))
            offer(&to, starters[i][0], "", starters[i][1]);
    if (!*typed)
        return;
    offer_bodies(&to, system);
    offer_views(&to);
    offer_bodies(&to, twin);
    for (int i = 0; i < SETTING_COUNT; i++)
        offer(&to, settings[i].name, " ", settings[i].help);
    offer(&to, "next total eclipse", "", "from where you stand");
    for (int i = 0; i < EVENT_KINDS; i++) {
        TEXT_SET(word, "next %s", event_names[i]);
        offer(&to, word, "", "");
    }
    offer_towns(&to, places);
}
