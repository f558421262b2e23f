#include "window/orders.h"

#include "almanac/almanac.h"
#include "almanac/ridge.h"
#include "base/model.h"
#include "base/path.h"
#include "camera/hop.h"
#include "render/programs.h"
#include "terrain/attach.h"
#include "terrain/files.h"
#include "ui/phrase.h"
#include "view/builtin.h"
#include "view/coordinates.h"
#include "view/instant.h"
#include "window/film.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 128 };

/* The view that an order is applied to: the present one, or that moved to where the order makes sense. */
typedef struct {
    View view;
    const System *system;
} Base;

static Base present(const Session *session) { return (Base){session->view, &session->system}; }

static void go_to_twin(Session *session, Base *base) {
    const System *twin = session_twin(session);
    if (!twin || base->system == twin)
        return;
    hop_twin(&base->view, base->system, twin, view_default(twin).place.days);
    base->view.place.days = view_default(twin).place.days;
    base->view.name[0] = '\0';
    if (twin->dated && look_shows(&base->view.look, LAYER_STARS)) /* the classroom's views leave it out */
        base->view.look.layers |= 1U << LAYER_MILKY_WAY;
    base->system = twin;
}

/* On `body`, beneath the eye; or, for NO_BODY, on the eye's own body unless that shines. */
static void stand(Base *base, int body) {
    View *view = &base->view;
    Observer eye = camera_place(view, camera_moment(&view->place, base->system)).observer;
    if (body == NO_BODY)
        body = base->system->bodies[eye.anchor].emits ? base->system->home : eye.anchor;
    if (view->place.camera == CAMERA_STAND && view->place.on == body)
        return;
    hop_stand(view, base->system, body,
              body == eye.anchor ? globe_beneath(&eye.globe, eye.offset, &(double){0}) : view->place.at);
    view->look.layers &= ~(1U << LAYER_ORBITS);
    view->name[0] = '\0';
}

/* -1 when the present camera will do. */
static int camera_asked_for(Choice choice, CameraMode present_camera) {
    Error unused;
    if (choice.id == SET_CAMERA)
        return text_choose(choice.value, camera_names, CAMERA_MODES, "camera", &unused);
    return setting_suits(choice.id, present_camera) ? -1 : setup_implied_camera(&choice, 1);
}

/* As on the command line, a date or a town means the real sky, and a camera's own setting means that camera. */
static void make_way(Session *session, Base *base, Choice choice) {
    View *view = &base->view;
    bool town = choice.id == SET_AT && !coordinates_meant(choice.value);
    bool lands = choice.id == SET_AT && view->place.camera != CAMERA_STAND && view->place.camera != CAMERA_TANGENT;
    bool elsewhere = settings[choice.id].words == WORDS_BODIES && !coordinates_meant(choice.value) &&
                     system_find(base->system, choice.value, NULL) == NO_BODY;
    if (!base->system->dated &&
        (town || lands || elsewhere || (choice.id == SET_TIME && instant_is_date(choice.value))))
        go_to_twin(session, base);

    int camera = camera_asked_for(choice, view->place.camera);
    if (town || lands || (camera == CAMERA_STAND && choice.id != SET_CAMERA))
        stand(base, town ? base->system->towns : NO_BODY);
    else if (camera >= 0)
        hop_camera(view, base->system, (CameraMode)camera);
    int body = choice.id == SET_ON ? system_find(base->system, choice.value, NULL) : NO_BODY;
    if (body != NO_BODY)
        hop_body(view, base->system, body);
    if (choice.id == SET_AT)
        hop_to_height(view, base->system);
    if (body != NO_BODY || choice.id == SET_AT)
        view->name[0] = '\0';
}

/* Stays where it is if the file is under the eye; otherwise goes to stand in the middle of it. */
static bool open_terrain(Session *session, const char *path, Error *error) {
    Base base = present(session);
    if (base.system->smooth || base.system->bodies[view_body(&base.view, base.system)].emits) {
        go_to_twin(session, &base);
        stand(&base, NO_BODY);
    }
    if (!session_change(session, &base.view, base.system, (Choice[]){{SET_TERRAIN, path}, {SET_SHOW, "relief"}}, 2,
                        error))
        return false;
    base = present(session);
    Camera camera = camera_place(&base.view, camera_moment(&base.view.place, base.system));
    LatLon middle;
    if (!camera.terrain || !terrain_find_own(camera.terrain, path, &middle) ||
        terrain_is_own(camera.terrain, terrain_at(camera.terrain, camera.viewpoint.up).source))
        return true;
    hop_stand(&base.view, base.system, camera.observer.anchor, middle);
    base.view.name[0] = '\0';
    return session_change(session, &base.view, base.system, NULL, 0, error);
}

static bool apply(Session *session, Choice choice, Error *error) {
    if (choice.id == SET_TERRAIN)
        return open_terrain(session, choice.value, error);
    if (choice.id == SET_VIEW || choice.id == SET_SYSTEM)
        return session_open(session, &choice, 1, error);
    if (choice.id == SET_FRAMES || choice.id == SET_STEP || choice.id == SET_SKIP)
        return error_input(error, "--%s is for `vantage render`; here, try: film", settings[choice.id].name);
    Base base = present(session);
    make_way(session, &base, choice);
    bool done_by_hop = choice.id == SET_ON && base.view.place.camera == CAMERA_FLY &&
                       system_find(base.system, choice.value, NULL) != NO_BODY;
    return session_change(session, &base.view, base.system, &choice, !done_by_hop, error);
}

static bool obey_command_line(Session *session, char *line, Error *error) {
    char *words[MOST_WORDS];
    int count = words_split(line, words, MOST_WORDS, error), index = count > 0 && *words[0] != '-';
    bool whole = index > 0, ok = count >= 0;
    index += whole && count > 1 && (strcmp(words[1], "render") == 0 || strcmp(words[1], "inspect") == 0);
    Choices choices = {0};
    while (ok && index < count)
        if (strcmp(words[index], "-o") == 0)
            index += 2;
        else
            ok = words_take(words, count, &index, &choices, error);
    if (ok && whole)
        ok = session_open(session, choices.items, choices.count, error);
    else if (ok && choices.count == 1)
        ok = apply(session, choices.items[0], error);
    else if (ok)
        ok = session_change(session, &session->view, &session->system, choices.items, choices.count, error);
    free(choices.items);
    return ok;
}

static void frame_event(Base *base, const Event *event) {
    View *view = &base->view;
    bool at_horizon = event->kind <= EVENT_MOONSET || event_is_on_skyline(event->kind);
    view->place.days = event->days;
    /* An eclipse that is greatest below the horizon is shown while it is still up. */
    for (int i = 0; event->altitude < 0 && i < event->contact_count; i++) {
        const Contact *contact = &event->contacts[i];
        if (contact->altitude > 0 && view->place.days == event->days)
            view->place.days = mix(event->days, contact->days,
                                   fmin((1 - event->altitude) / (contact->altitude - event->altitude), 0.9));
    }
    view->place.rate = view->place.rate != 0 && base->system->dated ? 1 : 0;
    view->place.follow = at_horizon ? NO_BODY : event->body;
    view->place.azimuth = event->azimuth;
    view->place.altitude = event_is_on_skyline(event->kind) ? event->skyline + 3 : 8;
    Camera camera = camera_place(view, camera_moment(&view->place, base->system));
    double size =
        2 * sight_angle(base->system->bodies[event->body].radius, dvec_length(camera_sees(&camera, event->body)));
    view->place.fov = at_horizon ? 40 : clamp(8 * size / DEGREE, 1, 100);
    view->place.projection = PROJECTION_PERSPECTIVE;
    view->place.has_frustum = false;
}

static int find_event(const char *name, Error *error) {
    if (text_same_name(name, "eclipse"))
        return EVENT_SOLAR_ECLIPSE;
    if (text_same_name(name, "total eclipse"))
        return EVENT_TOTAL_SOLAR_ECLIPSE;
    return text_choose(name, event_names, EVENT_KINDS, "event", error);
}

static bool obey_next(Session *session, const char *what, Error *error) {
    int kind = find_event(what, error);
    if (kind < 0)
        return false;
    if (session->view.place.camera != CAMERA_STAND && session->view.place.camera != CAMERA_TANGENT)
        return error_input(error, "next %s needs a place: first type a town, such as Nairobi", what);
    Base base = present(session);
    stand(&base, NO_BODY);
    if (event_is_on_skyline(kind) && !ridge_check(&base.view, base.system, error))
        return false;
    /* Step past the event that the window is showing, or a second `next` would find it again. */
    bool showing = base.view.place.days >= session->event_span[0] && base.view.place.days <= session->event_span[1] &&
                   session->event_kind == kind && !event_is_on_skyline(kind); /* those may come minutes apart */
    Event event;
    if (!almanac_next(&base.view, base.system, (EventKind)kind,
                      showing ? session->event_span[1] : base.view.place.days + 1e-5, &event))
        return error_input(error, "no %s was found from here", event_names[kind]);
    frame_event(&base, &event);
    if (!session_change(session, &base.view, base.system, NULL, 0, error))
        return false;
    int middle = event.contact_count / 2, reach = kind <= EVENT_TOTAL_SOLAR_ECLIPSE ? 1 : middle;
    double half =
        event.type ? 0.65 * (event.contacts[middle + reach].days - event.contacts[middle - reach].days) : 0.02;
    session->event_kind = kind;
    session->event_span[0] = event.days - half;
    session->event_span[1] = event.days + half;
    session_say(session, "%s%s%s, %s%s", event.type ? event.type : event_names[kind], event.type ? " " : "",
                event.type ? "eclipse" : "", phrase_time(&session->system, event.days).text,
                event.altitude < -1 && !event.type ? ", below the horizon here" : ". For a film: Enter, film");
    return true;
}

static bool visit(Session *session, Base base, int body, Error *error) {
    hop_visit(&base.view.place, base.system, body);
    base.view.name[0] = '\0';
    return session_change(session, &base.view, base.system, NULL, 0, error);
}

static bool obey_name(Session *session, const char *name, Error *error) {
    Base base = present(session);
    Nearest nearest = {.given = name};
    int body = system_find(base.system, name, NULL), matches;
    if (body != NO_BODY)
        return visit(session, base, body, error);
    for (int i = 0; i < BUILTIN_VIEWS; i++) {
        if (text_same_name(name, builtin_views[i].name) ||
            ((text_ends_in(name, ".ini") || model_is_named(name)) && i == 0))
            return session_open_path(session, name, error);
        nearest_offer(&nearest, builtin_views[i].name);
    }
    go_to_twin(session, &base);
    if ((body = system_find(base.system, name, NULL)) != NO_BODY)
        return visit(session, base, body, error);
    double days;
    if (instant_read(name, base.system, &days, error) || instant_read(name, &session->system, &days, error))
        return apply(session, (Choice){SET_TIME, name}, error);
    if (coordinates_meant(name) ||
        (places_load(session->places, error) && places_find(session->places, name, &matches, error)))
        return apply(session, (Choice){SET_AT, name}, error);

    for (int i = 0; i < base.system->count + session->system.count; i++)
        nearest_offer(&nearest, i < base.system->count ? base.system->bodies[i].name
                                                       : session->system.bodies[i - base.system->count].name);
    for (int i = 0; i < session->places->towns.count; i++)
        nearest_offer(&nearest, session->places->towns.items[i].name);
    error_set(error, STATUS_BAD_INPUT, "no body, view, town or setting named \"%.200s\"", name);
    char word[NAME_SIZE];
    TEXT_SET(word, "%.*s", (int)strcspn(name, " "), name);
    Nearest setting = {.given = word};
    for (int i = 0; i < SETTING_COUNT; i++)
        nearest_offer(&setting, settings[i].name);
    nearest_suggest(!nearest_is_close(&nearest) && nearest_is_close(&setting) ? &setting : &nearest, error);
    return false;
}

static bool obey(Session *session, char *line, Error *error) {
    char word[PATH_SIZE];
    line += text_starts(line, "$ ") ? 2 : 0;
    TEXT_SET(word, "%.*s", (int)strcspn(line, " ="), line);
    if (text_starts(line, "--") || strcmp(word, "vantage") == 0 || text_ends_in(word, "/vantage") ||
        text_ends_in(word, "scripts/run"))
        return obey_command_line(session, line, error);
    char *value = line + strlen(word);
    value += strspn(value, " ");
    value += *value == '=' ? 1 + strspn(value + 1, " ") : 0;
    if (text_same_name(word, "next"))
        return obey_next(session, value, error);
    if (text_same_name(word, "film"))
        return film_start(session, value, error);
    int id = setting_find(word, error);
    if (id < 0 && *value && programs_have_knob(&session->view.look, &session->system, word))
        return apply(session, (Choice){SET_UNIFORM, line}, error);
    if (id < 0)
        return obey_name(session, line, error);
    if (!*value)
        return error_input(error, "--%s needs a value: %s", settings[id].name, settings[id].form);
    size_t length = strlen(value);
    if (length > 1 && (*value == '"' || *value == '\'') && value[length - 1] == *value) {
        value[length - 1] = '\0';
        value++;
    }
    return apply(session, (Choice){(SettingId)id, value}, error);
}

bool orders_obey(Session *session, const char *line, Error *error) {
    char *copy = memory_copy_text(line), *trimmed = text_trim(copy);
    bool ok = !*trimmed || obey(session, trimmed, error);
    free(copy);
    return ok;
}

bool orders_take_file(Session *session, const char *path, Error *error) {
    bool is_terrain = path_is_folder(path) ? files_folder_has_elevation(path) : files_is_elevation(path);
    return is_terrain ? open_terrain(session, path, error) : session_open_path(session, path, error);
}
