/* `vantage fetch`: gets data from a public service into the store, or lists what is there. */
#include "commands/commands.h"

#include "commands/fetch_elements.h"
#include "commands/fetch_terrain.h"
#include "fetch/element_store.h"
#include "fetch/tile_store.h"

enum { TERRAIN, SATELLITES, COMETS, ASTEROIDS };
static const char *const KINDS[] = {TILE_STORE, SATELLITE_STORE, COMET_STORE, ASTEROID_STORE};

static bool check_choices(const Choices *choices, Error *error) {
    for (int i = 0; i < choices->count; i++)
        if (choices->items[i].id != SET_AT)
            return error_input(error, "--%s is not for `vantage fetch`", settings[choices->items[i].id].name);
    return true;
}

static bool fetch_kind(int kind, Arguments *arguments, Error *error) {
    if (kind != TERRAIN && (arguments->choices.count > 0 || arguments->radius))
        return error_input(error, "%s is not for `vantage fetch %s`: an orbit is the same from everywhere",
                           arguments->choices.count > 0 ? "--at" : "--radius", KINDS[kind]);
    switch (kind) {
    case SATELLITES: return fetch_elements(KIND_SATELLITE, arguments, error);
    case COMETS: return fetch_elements(KIND_COMET, arguments, error);
    case ASTEROIDS: return fetch_elements(KIND_ASTEROID, arguments, error);
    default: return fetch_terrain(arguments, error);
    }
}

bool command_fetch(Arguments *arguments, Error *error) {
    if (!check_choices(&arguments->choices, error))
        return false;
    bool asks_for_some = arguments->choices.count > 0 || arguments->radius || arguments->dry_run || arguments->progress;
    if (!arguments->words[0] && asks_for_some)
        return error_input(error, "say what to fetch: vantage fetch terrain --at PLACE, or satellites, comets or "
                                  "asteroids");
    if (!arguments->words[0])
        return fetch_terrain_list(error) && fetch_elements_list(error);
    int kind = text_choose(arguments->words[0], KINDS, COUNT(KINDS), "kind of data", error);
    bool ok = kind >= 0 && fetch_kind(kind, arguments, error);
    if (!ok && os_is_interrupted()) {
        error_report(error);
        os_end_as_interrupted();
    }
    return ok;
}
