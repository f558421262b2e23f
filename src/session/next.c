#include "session/next.h"

#include "almanac/approaches.h"
#include "almanac/passes.h"
#include "almanac/risings.h"
#include "elements/elements.h"
#include "session/framing.h"
#include "ui/keys.h"
#include "ui/phrase.h"
#include "view/local.h"
#include "view/orbiter_names.h"
#include "view/whereabouts.h"

#include <string.h>

/* A film of an event that has no contacts runs this long on each side of it, and a second `next` looks this
 * much later. */
#define FILM_HALF_DAYS 0.02
#define AN_INSTANT_DAYS 1e-5
/* Of the time between two contacts, so that a film starts before the first and ends after the last. */
#define FILM_HALF_SHARE 0.65
/* In degrees, by eye: the widest field in which a disc on the skyline is still a picture. */
#define ALIGNMENT_FIELD 12.0

static int find_kind(const char *name, Error *error) {
    static const struct {
        const char *name;
        EventKind kind;
    } short_names[] = {{"eclipse", EVENT_SOLAR_ECLIPSE},
                       {"total eclipse", EVENT_TOTAL_SOLAR_ECLIPSE},
                       {"rise", EVENT_RISES},
                       {"rising", EVENT_RISES},
                       {"set", EVENT_SETS},
                       {"setting", EVENT_SETS},
                       {"culmination", EVENT_CULMINATES},
                       {"dawn", EVENT_CIVIL_DAWN},
                       {"dusk", EVENT_CIVIL_DUSK},
                       {"satellite pass", EVENT_PASS},
                       {"approach", EVENT_CLOSEST_APPROACH},
                       {"flyby", EVENT_CLOSEST_APPROACH},
                       {"elongation", EVENT_GREATEST_ELONGATION}};
    for (int i = 0; i < COUNT(short_names); i++)
        if (text_same_name(name, short_names[i].name))
            return (int)short_names[i].kind;
    return text_choose(name, event_names, EVENT_KINDS, "event", error);
}

static bool takes_subject(int kind) {
    EventFamily family = kind >= 0 ? event_family((EventKind)kind) : EVENT_FAMILIES;
    return family == FAMILY_COVERING || family == FAMILY_PLANET || (kind >= 0 && event_is_of_followed((EventKind)kind));
}

/* As everywhere at the prompt, "Halley" is the comet, and not the crater. */
static Subject find_subject(const Session *session, EventKind kind, const char *name, Error *error) {
    if (event_family(kind) == FAMILY_SATELLITE || event_family(kind) == FAMILY_APPROACH ||
        (orbiter_names_is_meant(&session->system, name) && !subject_find_in_sky(name).kind))
        return whereabouts_find_on(name, &session->system, error);
    return subject_find(&session->system, name, session->view.place.on, error);
}

bool next_read(const Session *session, const char *text, Wish *wish, Error *error) {
    int kind = find_kind(text, error);
    *wish = (Wish){(EventKind)kind, NO_SUBJECT};
    if (kind >= 0)
        return true;
    char words[VALUE_SIZE];
    TEXT_SET(words, "%s", text);
    char *of = strstr(words, " of "), *cut = of ? of : strrchr(words, ' ');
    if (!cut)
        return false;
    *cut = '\0';
    kind = find_kind(of ? words : cut + 1, &(Error){0});
    if (!takes_subject(kind))
        return false;
    *wish = (Wish){(EventKind)kind, find_subject(session, (EventKind)kind, of ? of + strlen(" of ") : words, error)};
    return wish->of.kind != KIND_NONE;
}

/* What a film should show of it, and where the next search starts. */
static void remember(Session *session, const Event *event) {
    int middle = event->contact_count / 2, last = event->contact_count - 1;
    int first = event_wider_kind(event->kind) == EVENT_SOLAR_ECLIPSE ? middle - 1 : 0;
    double half = last > 0 ? FILM_HALF_SHARE * (event->contacts[last - first].days - event->contacts[first].days)
                           : FILM_HALF_DAYS;
    session->recorder.is_fresh = false;
    session->event_kind = (int)event->kind;
    session->event_span[0] = event->days - half;
    session->event_span[1] = event->days + half;
    session->event_shown_days = session->view.place.days;
    session->event_resume_days = event->resume_days;
}

/* Past the event that the window is showing, or a second `next` would find it again. */
static double search_start(const Session *session, EventKind kind) {
    double days = session->view.place.days;
    double since = fmin(session->event_span[0], session->event_shown_days - AN_INSTANT_DAYS);
    bool is_showing = session->event_kind == (int)kind && days >= since && days < session->event_resume_days;
    return is_showing ? session->event_resume_days : days + AN_INSTANT_DAYS;
}

static Phrase name_of(const System *system, const Event *event) {
    Phrase phrase;
    char title[NAME_SIZE];
    const char *name = event_names[event->kind];
    subject_title(system, event->subject, title);
    if (event->type)
        TEXT_SET(phrase.text, "%s eclipse", event->type);
    else if (event->season)
        TEXT_SET(phrase.text, "%s, the start of the north's %s", name, event->season);
    else if (event->kind == EVENT_GREATEST_ELONGATION)
        TEXT_SET(phrase.text, "%s is farthest from the Sun, %.1f°", title, fabs(event->elongation));
    else if (event_family(event->kind) == FAMILY_APPROACH)
        TEXT_SET(phrase.text, "%s of %s, %s", name, title,
                 phrase_length(system, event->distance_km / system->unit_km).text);
    else if (event_family(event->kind) == FAMILY_PASSAGE)
        TEXT_SET(phrase.text, "%s %s", title, name);
    else
        TEXT_SET(phrase.text, takes_subject((int)event->kind) ? "%s of %s" : "%s", name, title);
    return phrase;
}

static bool is_in_daylight(const Session *session) {
    const View *view = &session->view;
    Search search = search_make(view, &session->system);
    return body_has_air(&session->system.bodies[view->place.on]) && look_shows(&view->look, LAYER_ATMOSPHERE) &&
           risings_height(&search, subject_of_body(search.sun), view->place.days) > 0;
}

static void announce(Session *session, const Event *event, const char *why_now) {
    const Placement *place = &session->view.place;
    const System *system = &session->system;
    Phrase name = name_of(system, event), shown = phrase_time_here(place, system, place->days);
    Phrase itself = phrase_hour(place, system, event->days);
    EventFamily family = event_family(event->kind);
    bool is_out_of_sight =
        event->altitude < -1 && family != FAMILY_HORIZON && family != FAMILY_TWILIGHT && event->kind != EVENT_SETS;
    if (event->kind == EVENT_PASS && event->days > place->days)
        session_say(session, "%s, %s. At %s it is %.0f° up, at magnitude %.1f", name.text, shown.text, itself.text,
                    event->altitude, event->magnitude);
    else if (event->kind == EVENT_PASS)
        session_say(session, "%s, %s, as it comes out of the Earth's shadow", name.text, shown.text);
    else if (event->kind == EVENT_RISES && why_now)
        session_say(session, "%s at %s. This is %s, %s", name.text, itself.text,
                    phrase_hour(place, system, place->days).text, why_now);
    else if (event->type && why_now)
        session_say(session, "%s, %s. It is greatest at %s, below the horizon", name.text, shown.text, itself.text);
    else if (event->kind == EVENT_OCCULTATION && is_in_daylight(session))
        session_say(session, "%s, %s, %s. It is day: %c hides the air", name.text, shown.text, why_now,
                    keys_letter((Action){DO_LAYER, LAYER_ATMOSPHERE}));
    else if (event->kind == EVENT_OCCULTATION)
        session_say(session, "%s, %s, %s", name.text, shown.text, why_now);
    else if (why_now)
        session_say(session, "%s, at %s. This is %s, %s", name.text, itself.text, shown.text, why_now);
    else if (is_out_of_sight)
        session_say(session, "%s, %s, below the horizon here", name.text, shown.text);
    else
        session_say(session, "%s, %s", name.text, shown.text);
}

static bool check_place(const Session *session, Wish *wish, Error *error) {
    const Placement *place = &session->view.place;
    if (!placement_stands(place) && place->camera != CAMERA_TANGENT)
        return error_input(error, "%s needs a place: first type a town, such as Nairobi, or home",
                           event_names[wish->kind]);
    if (!event_is_of_followed(wish->kind))
        return wish->of.kind != KIND_SATELLITE ||
               error_input(error, "a satellite has no %s; try: next pass", event_names[wish->kind]);
    bool is_named = wish->of.kind != KIND_NONE;
    Subject selected = session->view.look.selected;
    if (!is_named)
        wish->of = subject_is_orbiter(selected) ? selected : placement_followed(place);
    if (wish->kind == EVENT_PASS && is_named && wish->of.kind != KIND_SATELLITE)
        return error_input(error, "only a satellite has passes; try: next pass of ISS");
    if (wish->kind == EVENT_PASS)
        return passes_check(&session->system, place->on, wish->of, place->days, error);
    if (event_family(wish->kind) == FAMILY_APPROACH)
        return approaches_apply_to(&session->system, wish->of) ||
               error_input(error, "that is for a comet or an asteroid; try: next %s of Halley",
                           event_names[wish->kind]);
    return wish->of.kind ||
           error_input(error, "nothing is followed: first type what to look at, such as Sirius, or: look moon");
}

static bool refuse(const System *system, Wish wish, Error *error) {
    char title[NAME_SIZE];
    if (event_family(wish.kind) == FAMILY_PASSAGE)
        return error_input(error, "it never %s here", event_names[wish.kind]);
    if (wish.kind == EVENT_PASS)
        return error_input(error, "no pass can be seen from here for as long as the elements hold");
    return error_input(error, "no %s%s%s was found from here", event_names[wish.kind], wish.of.kind ? " of " : "",
                       subject_title(system, wish.of, title));
}

bool next_jump(Session *session, Wish wish, const char *day, Error *error) {
    if (!check_place(session, &wish, error))
        return false;
    Base base = way_present(session);
    way_to_ground(&base, NO_BODY);
    Placement start = base.view.place;
    start.days = search_start(session, wish.kind);
    TimeChoice choice = {.text = day, .at_prompt = true, .on_day = start.days};
    if ((day && !local_read_time(&start, base.system, choice, &(Notes){""}, error)) ||
        (event_family(wish.kind) == FAMILY_SKYLINE && !ridge_check(&base.view, base.system, wish.kind, error)))
        return false;

    Almanac almanac = almanac_open(&base.view, base.system);
    Event event;
    Query query = {wish.kind, start.days, INFINITY, wish.of, placement_followed(&start), .must_be_visible = true};
    int ration = elements_ration(base.system, NO_RATION);
    bool found = almanac_next(&almanac, query, &event);
    const char *why_now = found ? framing_show(&base, &almanac, &event) : NULL;
    elements_ration(base.system, ration);
    almanac_close(&almanac);
    if (!found)
        return refuse(base.system, wish, error);
    if (!session_change(session, &base.view, base.system, NULL, 0, error))
        return false;
    session->has_classroom_time = false;
    remember(session, &event);
    announce(session, &event, why_now);
    return true;
}

bool next_jump_to_alignment(Session *session, Aim aim, double days, Error *error) {
    View view = session->view;
    Placement *place = &view.place;
    place->days = days;
    place->rate = place->rate != 0 && session->system.dated ? 1 : 0;
    place->follow = NO_SUBJECT;
    place->azimuth = aim.azimuth;
    place->altitude = aim.altitude;
    place->fov = fmin(place->fov, ALIGNMENT_FIELD);
    place->projection = PROJECTION_PERSPECTIVE;
    place->has_frustum = false;
    if (!session_change(session, &view, &session->system, NULL, 0, error))
        return false;
    session->has_classroom_time = false;
    return true;
}
