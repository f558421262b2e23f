#include "session/fetching.h"

#include "elements/elements.h"
#include "fetch/tile_plan.h"
#include "fetch/tile_store.h"
#include "view/own_elements.h"

#include <stdlib.h>
#include <string.h>

/* The offer is worked out again once the eye has moved this far. */
#define OFFER_HOLDS_FOR (0.02 * DEGREE)
/* New ground means making all its patches again, so tiles that come in quick succession are taken up together. */
#define RELOADS_APART_S 8.0
#define ELEMENTS_WATCH_S 1.0

#define THE_GROUND "the ground"

static bool is_over_earth(const Camera *camera) {
    return camera->terrain && camera->terrain->is_earth && camera->viewpoint.elevation_m < camera->terrain->highest_m;
}

static double plan_megabytes(LatLon place) {
    char folder[PATH_SIZE];
    if (!data_store_folder(TILE_STORE, folder, &(Error){0}))
        return 0;
    TilePlan plan = tile_plan((PlanParams){.folder = folder, .place = place, .radius_km = USUAL_RADIUS_KM});
    double megabytes = tile_plan_megabytes(&plan);
    free(plan.items);
    return megabytes;
}

double fetching_offer_mb(Session *session, const Camera *camera) {
    Fetching *fetching = &session->fetching;
    DVec3 up = camera->viewpoint.up;
    if (!is_over_earth(camera) || session->view.terrain.drops_fetched || session_is_travelling(session) ||
        ground_is_fine(terrain_at(camera->terrain, up)))
        return 0;
    if (dvec_distance(up, fetching->offered_at) > OFFER_HOLDS_FOR) {
        fetching->offered_at = up;
        fetching->offer_mb = plan_megabytes(globe_lat_lon(up));
    }
    return fetching->offer_mb;
}

static bool check_idle(const Fetching *fetching, Error *error) {
    return !fetching->errand.worker || error_input(error, "still fetching %s; Esc stops that", fetching->what);
}

bool fetching_start_elements(Session *session, const char *what, Error *error) {
    Fetching *fetching = &session->fetching;
    char copy[NAME_SIZE], *name = copy;
    if (!TEXT_SET(copy, "%s", what))
        return error_input(error, "that name is too long");
    const char *kind = text_split(&name, ' ');
    name = name ? text_trim(name) : NULL;
    if (name && *name == '-')
        return error_input(error, "a name cannot start with a dash");
    const char *words[] = {"", "fetch", kind, "--progress", name, NULL};
    if (!check_idle(fetching, error) || !errand_start(&fetching->errand, "fetch", words, &(Text){0}, error))
        return false;
    if (strcmp(what, fetching->lacks) != 0)
        fetching->order[0] = '\0';
    TEXT_SET(fetching->what, "%s", what);
    fetching->lacks[0] = '\0';
    session->view.elements.drops_fetched = false;
    return true;
}

void fetching_note_order(Session *session, const char *line, const Error *failure) {
    Fetching *fetching = &session->fetching;
    TEXT_SET(fetching->lacks, "%s", failure ? failure->lacks : "");
    if (fetching->lacks[0] && !TEXT_SET(fetching->order, "%s", line))
        fetching->order[0] = '\0';
}

bool fetching_start(Session *session, Error *error) {
    Fetching *fetching = &session->fetching;
    if (!check_idle(fetching, error))
        return false;
    session_arrive(session);
    Camera camera = session_camera(session);
    if (!is_over_earth(&camera))
        return error_input(error, "first stand on the Earth's ground, with `relief` shown: type a town, or LAT,LON");
    LatLon place = globe_lat_lon(camera.viewpoint.up);
    char at[NAME_SIZE];
    TEXT_SET(at, "--at=%.5f,%.5f", place.latitude, place.longitude);
    const char *words[] = {"", "fetch", "terrain", at, "--progress", NULL};
    if (!errand_start(&fetching->errand, "fetch", words, &(Text){0}, error))
        return false;
    TEXT_SET(fetching->what, THE_GROUND);
    session_say(session, "Fetching up to %.0f MB from %s", ceil(plan_megabytes(place)), TILE_SOURCE);
    if (session->view.terrain.drops_fetched) {
        session->view.terrain.drops_fetched = false;
        fetching->is_stale = true;
    }
    return true;
}

/* The window takes up elements whenever their files change, whoever has changed them. Returns whether they have. */
static bool take_up_elements(Session *session) {
    session->fetching.next_look_at_elements = session->now + ELEMENTS_WATCH_S;
    if (!session->system.elements)
        return false;
    uint64_t stamp = own_elements_stamp(&session->view.elements), *failed = &session->fetching.failed_stamp;
    if (stamp == (*failed ? *failed : session->system.elements->stamp))
        return false;
    session_reload(session, false);
    *failed = session->faulty ? stamp : 0;
    return true;
}

static void finish_elements(Session *session) {
    Fetching *fetching = &session->fetching;
    Error error;
    bool ok = errand_finish(&fetching->errand, "fetching", &error);
    take_up_elements(session);
    if (!session->system.elements)
        system_free(&session->twin); /* it is loaded again, with them, when it is needed */
    fetching->is_order_due = ok && fetching->order[0];
    if (ok)
        session_say(session, "Fetched %s. They stay for next time. %s", fetching->what,
                    text_starts(fetching->what, "satellites") ? "Try: next pass" : "Type a name to find one");
    else
        session_say(session, "%s", error.message);
}

static void finish(Session *session) {
    Error error;
    session->fetching.offered_at = dvec(0, 0, 0);
    if (errand_finish(&session->fetching.errand, "fetching the ground", &error))
        session_say(session, "The real ground is here, and stays for next time. Try: next sun appears");
    else
        session_say(session, "%s", error.message);
}

/* The folder changes whenever a tile enters it. */
static bool store_has_changed(Session *session) {
    const System *system = &session->system;
    const Terrain *earth = system->towns != NO_BODY ? system->bodies[system->towns].terrain : NULL;
    char folder[PATH_SIZE];
    if (!earth || !earth->is_earth || session->view.terrain.drops_fetched ||
        !data_store_folder(TILE_STORE, folder, &(Error){0}))
        return false;
    int64_t changed_ns = os_entry(folder).changed_ns;
    bool is_new = changed_ns != earth->fetched_changed_ns && changed_ns != session->fetching.noticed_ns;
    session->fetching.noticed_ns = changed_ns;
    if (!is_new || earth->fetched)
        return is_new;
    TileCount count = tile_store_count(folder); /* the first fetch makes the folder before it has any tile */
    return count.tiles[TILE_30_M] + count.tiles[TILE_90_M] > 0;
}

/* What the window is saying goes on, unless the new ground has news of its own. */
static void take_up_tiles(Session *session) {
    Fetching *fetching = &session->fetching;
    double news_until = session->news_until;
    session_reload(session, false);
    session->news_until = fmax(session->news_until, news_until);
    fetching->is_stale = false;
    fetching->is_undrawn = true;
    fetching->offered_at = dvec(0, 0, 0);
    fetching->next_reload = session->now + RELOADS_APART_S;
}

bool fetching_check(Session *session) {
    Fetching *fetching = &session->fetching;
    bool has_news = errand_has_news(&fetching->errand);
    if (has_news && !errand_listen(&fetching->errand)) {
        (strcmp(fetching->what, THE_GROUND) == 0 ? finish : finish_elements)(session);
        fetching->next_reload = 0;
    }
    if (session->now >= fetching->next_look_at_elements && !fetching->errand.worker && !session_is_travelling(session))
        has_news |= take_up_elements(session);
    fetching->is_stale |= store_has_changed(session);
    if (!fetching->is_stale || session->now < fetching->next_reload || session_is_travelling(session))
        return has_news;
    take_up_tiles(session);
    return true;
}

void fetching_stop(Session *session) {
    if (!session->fetching.errand.worker)
        return;
    errand_stop(&session->fetching.errand);
    session->fetching.offered_at = dvec(0, 0, 0);
    session_say(session, "Stopped. What has come is kept, and “fetch %s” goes on from there",
                strcmp(session->fetching.what, THE_GROUND) == 0 ? "terrain" : session->fetching.what);
}
