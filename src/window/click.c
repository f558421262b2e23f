#include "window/click.h"

#include "camera/hop.h"
#include "scene/build.h"
#include "scene/pick.h"
#include "session/lookup.h"
#include "ui/phrase.h"

#include <string.h>

#define DOUBLE_CLICK_S 0.45
#define REACH_PIXELS 12.0
#define OVER_SKYLINE_PIXELS 4
/* A globe this large in the picture is near enough to choose a spot on. */
#define NEAR_GLOBE_SHARE 0.2

static LatLon picked_place(const Scene *scene, Pick pick) {
    const Globe *globe = &scene->bodies.items[pick.body].seen;
    return globe_beneath(globe, dmat_apply(globe_shape(globe), pick.point), &(double){0});
}

static void go_there(Window *window, const Shot *shot, Pick pick) {
    Session *session = &window->session;
    double size = shot->bodies.items[pick.body].pixel_radius / shot->lens.height;
    session_mark_place(session);
    session_depart(session);
    if (pick.on_surface && size > NEAR_GLOBE_SHARE && !session->system.bodies[pick.body].emits)
        hop_stand(&session->view, &session->system, pick.body, picked_place(shot->scene, pick));
    else
        hop_visit(&session->view.place, &session->system, pick.body);
    session->view.name[0] = '\0';
    session->view.look.selected = NO_SUBJECT;
}

/* A feature is stood at. What is in the sky is followed, and a galaxy or a nebula fills the picture. */
static void open_selected(Session *session) {
    const double sizes_in_field = 2.5, narrowest_fov = 0.5, widest_fov = 90;
    Subject subject = session->view.look.selected;
    Error error;
    if (subject.kind == KIND_FEATURE) {
        session_depart(session);
        hop_stand(&session->view, &session->system, subject.body, table_features[subject.row].at);
        subject_title(&session->system, subject, session->view.place.town);
        session->view.name[0] = '\0';
        session->view.look.selected = NO_SUBJECT;
    } else if (subject_is_orbiter(subject) && session->view.place.camera != CAMERA_STAND) {
        if (!lookup_ride(session, subject, &error))
            session_report(session, &error);
    } else if (!lookup_turn_to(session, subject, &error)) {
        session_report(session, &error);
    } else if (subject.kind == KIND_DEEP_SKY && table_deep_sky_objects[subject.row].length > 0) {
        double size = table_deep_sky_objects[subject.row].length / DEGREE;
        session->view.place.fov = clamp(sizes_in_field * size, narrowest_fov, widest_fov);
    }
}

/* The summit or the like that a click on the ground was aimed at; or nothing. */
static Subject feature_meant(const Shot *shot, LatLon at, const double pointer[2], double reach) {
    const Scene *scene = shot->scene;
    Subject feature = spot_feature_near(scene->system, scene_home(scene), at);
    double pixel[2];
    if (!feature.kind || !lens_project(&shot->lens, shot_to_eye(shot, camera_sees(&scene->camera, feature)), pixel))
        return NO_SUBJECT;
    return hypot(pixel[0] - pointer[0], pixel[1] - pointer[1]) < reach ? feature : NO_SUBJECT;
}

/* Without the display there is no card, so a line of news has to do. */
static void mention_ground(Session *session, const Camera *camera, LatLon at) {
    Spot spot = spot_see(camera, at);
    Phrase height = {""};
    if (camera->terrain)
        TEXT_SET(height.text, " %s %.0f m, and", ground_is_fine(spot.ground) ? "at" : "drawn at", spot.ground.height_m);
    session_say(session, "That ground is%s %s away, on a bearing of %.1f°. U shows its card", height.text,
                phrase_length(&session->system, spot.distance).text, spot.azimuth);
}

static bool is_ground(const Scene *scene, Pick pick) {
    return pick.on_surface && camera_stands(&scene->camera) && !scene->camera.rides && pick.body == scene_home(scene);
}

/* A click that just misses the top of a hill is taken to be on it. */
static Pick pick_under_pointer(const Shot *shot, const double pointer[2], double scale) {
    Pick pick = pick_at(shot, pointer[0], pointer[1], REACH_PIXELS * scale);
    for (int down = 1; down <= OVER_SKYLINE_PIXELS && pick.body == NO_BODY; down++) {
        Pick beneath = pick_at(shot, pointer[0], pointer[1] + down * scale, 0);
        if (is_ground(shot->scene, beneath))
            pick = beneath;
    }
    return pick;
}

/* An orbiter is small and moves, so it has the first claim; but in a swarm, a click must be right on it. */
static Subject subject_under_pointer(const Shot *shot, const View *view, const double pointer[2], double reach) {
    const int swarm_points = 200;
    OrbiterPoints orbiters = {0};
    orbiter_points_find(&orbiters, shot, view);
    double slack = orbiters.points.count < swarm_points ? reach : reach / 4;
    Subject orbiter = pick_orbiter(shot, &orbiters, pointer[0], pointer[1], slack);
    orbiter_points_free(&orbiters);
    return orbiter.kind ? orbiter : pick_subject(shot, pointer[0], pointer[1], reach);
}

/* Someone who stands on a world and clicks its ground means that hill, and not the world. */
static void select_at_pointer(Window *window, const Shot *shot, Pick pick, double reach) {
    Session *session = &window->session;
    View *view = &session->view;
    const Scene *scene = shot->scene;
    const double *pointer = window->pointer.at;
    Subject subject = subject_under_pointer(shot, view, pointer, reach);
    bool stands = placement_stands(&view->place) && camera_stands(&scene->camera);
    bool is_bare_ground = is_ground(scene, pick) && (!subject.kind || subject_body(subject) == pick.body);
    if (is_bare_ground)
        subject = feature_meant(shot, picked_place(scene, pick), pointer, reach);
    view->look.selected = subject;
    window->overlay.spot.is_open = false;
    if (!stands || scene_home(scene) != view->place.on) /* it may still be on its way */
        return;
    bool is_feature = subject.kind == KIND_FEATURE && subject.body == view->place.on;
    if (!is_feature && !is_bare_ground)
        return;
    LatLon at = is_feature ? table_features[subject.row].at : picked_place(scene, pick);
    window->overlay.spot = spot_notes_take(view, &session->system, at, subject);
    memcpy(window->overlay.spot.click, pointer, sizeof window->pointer.at);
    if (!look_shows(&view->look, LAYER_HUD))
        mention_ground(session, &scene->camera, at);
}

bool click_is_second(const Window *window) {
    const Pointer *pointer = &window->pointer;
    double moved = hypot(pointer->at[0] - pointer->clicked_at[0], pointer->at[1] - pointer->clicked_at[1]);
    return window->session.now - pointer->clicked < DOUBLE_CLICK_S &&
           moved < 2 * SLOP_PIXELS * screen_text_scale(window->context.window);
}

void click_picture(Window *window) {
    Pointer *pointer = &window->pointer;
    Session *session = &window->session;
    Rect pane = window->picture->main.area;
    double scale = screen_text_scale(window->context.window);
    if (!lens_holds(&window->picture->main.shot.lens, pointer->at))
        return;
    Scene scene = {0}; /* the last one drawn may be of another system by now */
    Camera camera = session_camera(session);
    Shot shot = {0};
    build_scene(&scene, &camera, &session->view.look);
    build_shot(&shot, &scene,
               (ShotParams){.place = &session->view.place,
                            .width = pane.width,
                            .height = pane.height,
                            .stops = session->view.look.exposure});
    session_take_over(session);
    Pick pick = pick_under_pointer(&shot, pointer->at, scale);
    bool second = click_is_second(window);
    Subject selected = session->view.look.selected; /* by the first click: it may have moved on since */
    if (second)
        window->overlay.spot.is_open = false;
    if (second && is_ground(&scene, pick) && !selected.kind)
        go_there(window, &shot, pick);
    else if (second && selected.kind == KIND_BODY)
        go_there(window, &shot, pick.body == selected.body ? pick : (Pick){.body = selected.body});
    else if (second && selected.kind)
        open_selected(session);
    else
        select_at_pointer(window, &shot, pick, REACH_PIXELS * scale);
    pointer->clicked = second ? 0 : os_seconds(); /* a second click may have been waiting for the search for dates */
    pointer->clicked_at[0] = pointer->at[0];
    pointer->clicked_at[1] = pointer->at[1];
    shot_free(&shot);
    scene_free(&scene);
}
