#include "session/lookup.h"

#include "almanac/almanac.h"
#include "base/model.h"
#include "base/shader_name.h"
#include "camera/hop.h"
#include "elements/naming.h"
#include "elements/orbiter.h"
#include "session/way.h"
#include "view/builtin.h"
#include "view/coordinates.h"
#include "view/instant.h"
#include "view/orbiter_names.h"
#include "view/ride.h"
#include "view/whereabouts.h"
#include "world/places.h"

#include <string.h>

/* By eye. The field widens to this many times the size of what is turned to, and to the naked eye's for the compass. */
#define ROOM_ROUND_SUBJECT 1.5
#define WIDEST_TELESCOPE 10.0
/* A feature of the world in view counts as this much more famous. */
#define IN_VIEW_FAME 1.5

/* Goes to a body or an orbiter. */
static bool visit(Session *session, Base base, Subject subject, Error *error) {
    if (base.system == &session->system)
        session_mark_place(session);
    if (subject_is_orbiter(subject))
        hop_ride(&base.view.place, base.system, subject, ride_usual_camera(subject));
    else
        hop_visit(&base.view.place, base.system, subject.body);
    base.view.name[0] = '\0';
    base.view.look.selected = NO_SUBJECT;
    return session_change(session, &base.view, base.system, NULL, 0, error);
}

bool lookup_ride(Session *session, Subject orbiter, Error *error) {
    return visit(session, way_present(session), orbiter, error);
}

bool lookup_visit(Session *session, const char *name, Error *error) {
    Base base = way_present(session);
    if (system_find(base.system, name, NULL) == NO_BODY && !base.system->dated)
        way_to_twin(session, &base);
    Subject subject = whereabouts_find_on(name, base.system, NULL);
    NameRun others = names_spelt(name);
    bool has_rival =
        names_best(others, orbiter_names_is_meant(base.system, name) ? NAMES_OF_TOWNS | NAMES_OF_SKY : NAMES_OF_ALL);
    bool is_meant = subject.kind == KIND_BODY || (subject_is_orbiter(subject) && !has_rival);
    return is_meant ? visit(session, base, subject, error) : lookup_obey(session, name, error);
}

/* Applies `look`, and `select` too if it is a name. */
static bool look(Session *session, const char *what, bool selects, Error *error) {
    CameraMode camera = session->view.place.camera;
    bool has_place = camera == CAMERA_STAND || (camera == CAMERA_TANGENT && session->system.dated);
    bool has_home = session->system.towns != NO_BODY && (session->system.dated || session_twin(session));
    const Choice choices[] = {{SET_AT, "home"}, {SET_LOOK, what}, {SET_SELECT, what}};
    int first = has_place || !has_home;
    return way_apply(session, choices + first, COUNT(choices) - first - !selects, error);
}

bool lookup_turn_to(Session *session, Subject subject, Error *error) {
    char name[NAME_SIZE];
    if (!look(session, subject_name(&session->system, subject, session->view.place.on, name), true, error))
        return false;
    Placement *place = &session->view.place;
    double size = subject_is_of_sky(subject) ? 2 * subject_radius(&session->system, subject, SKY_DISTANCE) / DEGREE : 0;
    place->fov = fmax(place->fov, subject.kind == KIND_CONSTELLATION ? USUAL_FOV : 0);
    place->fov = fmin(fmax(place->fov, ROOM_ROUND_SUBJECT * size), fmax(place->fov, 2 * USUAL_FOV));
    return true;
}

/* It is found in the sky of where the eye stands, or else of home. If its elements are not here, the error says so. */
static bool turn_to_orbiter(Session *session, const System *system, const char *name, Error *error) {
    Subject subject = subject_find_orbiter(system, name);
    char exact[NAME_SIZE];
    if (!subject.kind)
        return !orbiter_refuse(system, name, error);
    return look(session, subject_name(system, subject, NO_BODY, exact), true, error);
}

static bool face(Session *session, const char *direction, Error *error) {
    if (!look(session, direction, false, error))
        return false;
    session->view.place.fov = fmax(session->view.place.fov, USUAL_FOV);
    return true;
}

/* The body whose features the user can see: the one that is followed, or else the one that the eye is on. */
static int body_in_view(const Base *base) {
    Subject followed = placement_followed(&base->view.place);
    return followed.kind == KIND_BODY || followed.kind == KIND_FEATURE ? followed.body
                                                                       : view_body(&base->view, base->system);
}

/* On a moon, the first thing to see is its planet. The horizon stays in the picture. */
static void face_parent(Session *session) {
    const double from_middle = 0.38; /* of the field */
    Placement *place = &session->view.place;
    int parent = session->system.bodies[place->on].parent;
    if (parent == NO_BODY || session->system.bodies[parent].emits || place->follow.kind)
        return;
    Camera camera = camera_place(&session->view, camera_moment(place, &session->system));
    double altitude, reach = from_middle * place->fov;
    horizon_angles(&camera.horizon, camera_sees(&camera, subject_of_body(parent)), &place->azimuth, &altitude);
    place->altitude = clamp(altitude - reach, place->altitude, reach);
}

/* In a telescope it is turned to, and from orbit the globe turns to show it. Otherwise the eye goes to stand there. */
static bool go_to_feature(Session *session, const Base *base, Subject feature, Error *error) {
    const Placement *place = &session->view.place;
    char name[NAME_SIZE];
    subject_name(base->system, feature, NO_BODY, name);
    bool is_in_view = base->system == &session->system && feature.body == body_in_view(base);
    if (is_in_view && place->camera == CAMERA_STAND && feature.body != place->on && place->fov < WIDEST_TELESCOPE)
        return lookup_turn_to(session, feature, error);
    if (is_in_view && place->camera == CAMERA_ORBIT)
        return session_change(session, &session->view, &session->system, (Choice[]){{SET_AT, name}, {SET_SELECT, name}},
                              2, error);
    if (!way_apply(session, &(Choice){SET_AT, name}, 1, error))
        return false;
    session->view.look.selected = NO_SUBJECT;
    face_parent(session);
    Moment now = camera_moment(place, &session->system);
    int sun = motion_light(now, motion_position(now, place->on), place->on);
    if (sun != NO_BODY && place->on != session->system.towns &&
        !almanac_passage(&session->view, &session->system, subject_of_body(sun)).is_up)
        session_say(session, "It is night at %s. For the day, choose Sunrise under Events", place->town);
    return true;
}

static bool refuse(Session *session, const Base *base, const char *name, Error *error) {
    if (orbiter_refuse(base->system, name, error))
        return false;
    Nearest nearest = {.given = name};
    for (int i = 0; i < session->system.count; i++)
        nearest_offer(&nearest, session->system.bodies[i].name);
    for (int i = 0; i < base->system->count; i++)
        nearest_offer(&nearest, base->system->bodies[i].name);
    for (int i = 0; i < BUILTIN_VIEWS; i++)
        nearest_offer(&nearest, builtin_views[i].name);
    names_offer_guess(&nearest, NAMES_OF_ALL);
    if (base->system->elements)
        naming_offer_guess(&base->system->elements->catalogue, &nearest);

    char word[NAME_SIZE];
    TEXT_SET(word, "%.*s", (int)strcspn(name, " "), name);
    Nearest setting = {.given = word};
    for (int i = 0; i < SETTING_COUNT; i++)
        nearest_offer(&setting, settings[i].name);
    error_set(error, STATUS_BAD_INPUT, "no town, star, body, view or setting named \"%.200s\"", name);
    nearest_suggest(nearest_is_close(&nearest) ? &nearest : &setting, error);
    return false;
}

static double fame_of(const Name *name) { return name ? name->fame : -INFINITY; }

/* Of the things that share a name, the most famous is meant. `*is_found` is false if nothing has it. */
static bool obey_indexed(Session *session, const Base *base, const char *name, bool *is_found, Error *error) {
    NameRun run = names_spelt(name);
    const Name *town = places_find(name).name;
    Subject in_sky = subject_find_in_sky(name), feature = subject_find_feature(base->system, name, body_in_view(base));
    bool is_near = feature.kind && feature.body == body_in_view(base) && feature.body != base->system->towns;
    double of_feature = is_near ? fame_of(names_best(run, NAMES_OF_FEATURES)) + IN_VIEW_FAME : -INFINITY;
    double of_sky = fame_of(names_best(run, NAMES_OF_SKY));
    *is_found = town || in_sky.kind || feature.kind;
    if (town && town->fame > fmax(of_sky, of_feature))
        return way_apply(session, &(Choice){SET_AT, name}, 1, error);
    if (in_sky.kind && of_sky >= of_feature)
        return lookup_turn_to(session, in_sky, error);
    if (feature.kind && !is_near && orbiter_names_is_meant(base->system, name))
        return turn_to_orbiter(session, base->system, name, error);
    return feature.kind && go_to_feature(session, base, feature, error);
}

/* Whether it starts as a date or a time of day does, so that a mistake in it is best told as one in a time. */
static bool looks_like_time(const char *text) {
    size_t digits = strspn(text, "0123456789");
    return (digits == strlen("2026") && text[digits] == '-') || (digits > 0 && text[digits] == '/') ||
           text_starts(text, "tomorrow ") || text_starts(text, "today ") || text_ends_in(text, " pm") ||
           text_ends_in(text, " am");
}

bool lookup_obey(Session *session, const char *name, Error *error) {
    Base base = way_present(session);
    int body = system_find(base.system, name, NULL);
    const Placement *place = &session->view.place;
    bool is_in_sky = body != NO_BODY && place->camera == CAMERA_STAND && base.system->dated &&
                     !placement_is_on(place, subject_of_body(body));
    if (body != NO_BODY)
        return is_in_sky ? lookup_turn_to(session, subject_of_body(body), error)
                         : visit(session, base, subject_of_body(body), error);
    bool is_file = text_ends_in(name, ".ini") || model_is_named(name) || shader_kind_of(name) != SHADER_NONE;
    for (int i = 0; i < BUILTIN_VIEWS; i++)
        if (is_file || text_same_name(name, builtin_views[i].name))
            return session_open_path(session, name, error);
    if (!base.system->dated)
        way_to_twin(session, &base);
    if ((body = system_find(base.system, name, NULL)) != NO_BODY)
        return visit(session, base, subject_of_body(body), error);
    if (whereabouts_read_compass(name, &(double){0}, &(double){0}))
        return face(session, name, error);
    double days;
    bool is_number = strspn(name, "0123456789") == strlen(name);
    if (is_number && subject_find_orbiter(base.system, name).kind == KIND_SATELLITE &&
        !instant_read(name, base.system, &days, error))
        return turn_to_orbiter(session, base.system, name, error);
    if (instant_read(name, base.system, &days, error) || instant_read(name, &session->system, &days, error) ||
        looks_like_time(name))
        return way_apply(session, &(Choice){SET_TIME, name}, 1, error);

    bool is_found, ok = obey_indexed(session, &base, name, &is_found, error);
    if (is_found)
        return ok;
    if (subject_find_orbiter(base.system, name).kind || orbiter_names_is_meant(base.system, name))
        return turn_to_orbiter(session, base.system, name, error);
    return coordinates_meant(name) ? way_apply(session, &(Choice){SET_AT, name}, 1, error)
                                   : refuse(session, &base, name, error);
}
