#include "ui/advice.h"

#include "elements/orbiter.h"
#include "scene/landmarks.h"
#include "scene/skyline.h"
#include "ui/phrase.h"

/* By eye: with the faintest star brighter than this, twilight is not over. */
#define TWILIGHT_LIMIT 2.0
#define NEAR_SUN (35 * DEGREE) /* what is nearer is hardly up at night */

static void explain_below(const Shot *shot, const Placement *place, const char *title, const Passage *passage,
                          Advice *advice) {
    bool never = passage && isinf(passage->rises) && subject_is_of_sky(place->follow);
    Phrase when = {""};
    if (passage && isfinite(passage->rises))
        TEXT_SET(when.text, ". It rises at %s", phrase_hour(place, shot->scene->system, passage->rises).text);
    else if (passage)
        TEXT_SET(when.text, never ? ", and never rises here" : ", and will not rise for days");
    TEXT_SET(advice->cause, "%s is below the horizon%s", title, when.text);
    TEXT_SET(advice->remedy, "In Search, type %s“ground clear” to see through the ground, or “west” to look round",
             never                                  ? ""
             : place->follow.kind == KIND_SATELLITE ? "“next pass” to see it, "
                                                    : "“rise” to jump there, ");
}

/* What to type for the time when it comes out. Only the Sun and the Moon are timed, and only over fine ground. */
static const char *way_out(const View *view, const System *system, Subject subject) {
    Search search = search_make(view, system);
    Error unused;
    bool can_time = subject.kind == KIND_BODY && ridge_check(view, system, EVENT_SUN_APPEARS, &unused);
    if (can_time && subject.body == search.sun)
        return "“next sun appears”";
    if (can_time && subject.body == search.moon)
        return "“next moon appears”";
    return "“+1h” or “-1h” to change the time";
}

static void explain_behind(const Shot *shot, const View *view, Subject subject, const char *title, Advice *advice) {
    const Camera *camera = &shot->scene->camera;
    if (!camera->terrain)
        TEXT_SET(advice->cause, "%s is just below the horizon", title);
    else if (skyline_is_measured(camera, camera_sees(camera, subject)))
        TEXT_SET(advice->cause, "%s is behind the ground", title);
    else
        TEXT_SET(advice->cause, "%s is up. The ground drawn in front of it is only approximate", title);
    TEXT_SET(advice->remedy, "In Search, type “ground clear” to see through it, or %s",
             way_out(view, shot->scene->system, subject));
}

/* Whether the curve of the world alone hides a feature of it, whatever hills there may be between. */
static bool is_beyond_horizon(const Camera *camera, const NamedFeature *feature) {
    const Terrain *terrain = camera->terrain;
    bool has_sea = terrain->coast_file.count > 0;
    double radius_m = terrain->radius_m + (has_sea ? 0 : terrain->lowest_m);
    double top_m = fmax(feature->elevation_m, ground_height_m(camera->terrain, feature->at));
    double from_eye = acos(fmin(radius_m / (terrain->radius_m + camera->viewpoint.elevation_m), 1));
    double from_top = acos(fmin(radius_m / (terrain->radius_m + top_m), 1));
    double reach = (from_eye + from_top) / sqrt(1 - camera->viewpoint.bending); /* air bends the light round */
    return dvec_angle(camera->viewpoint.up, globe_direction(feature->at)) > reach;
}

static const char *why_unseen(const Shot *shot, Subject feature) {
    const Camera *camera = &shot->scene->camera;
    if (feature.body != scene_home(shot->scene))
        return "is out of sight, on the far side";
    if (!camera->terrain)
        return "is beyond the horizon of this smooth globe";
    if (is_beyond_horizon(camera, &table_features[feature.row]))
        return "is beyond the horizon";
    if (skyline_is_measured(camera, camera_sees(camera, feature)))
        return "is hidden by the ground";
    return "may be in sight. The ground drawn in front of it is only approximate";
}

static bool explain_feature(const Shot *shot, Subject feature, const char *title, Advice *advice) {
    if (!landmarks_hidden(shot, feature, shot_to_eye(shot, camera_sees(&shot->scene->camera, feature))))
        return false;
    bool is_underfoot = feature.body == scene_home(shot->scene);
    TEXT_SET(advice->cause, "%s %s", title, why_unseen(shot, feature));
    TEXT_SET(advice->remedy, "In Search, type %s“at %s” to stand there",
             is_underfoot ? "“height 10km” to rise, or " : "", title);
    return true;
}

static bool explain_daylight(const Shot *shot, Subject subject, const char *title, Advice *advice) {
    const Scene *scene = shot->scene;
    double limit = shot->exposure.star_limit;
    bool is_drowned = subject.kind == KIND_DEEP_SKY ? shot->exposure.deep_sky == 0 : limit < TWILIGHT_LIMIT;
    if (subject.kind == KIND_STAR)
        is_drowned &= table_stars[subject.row].magnitude > limit;
    bool is_earth = scene->system->dated && scene_home(scene) == scene->system->towns;
    TEXT_SET(advice->cause, "%s is up, but it is too light to see it", title);
    bool is_near_sun = scene->sun != NO_BODY && dvec_angle(camera_sees(&scene->camera, subject),
                                                           scene->bodies.items[scene->sun].apparent) < NEAR_SUN;
    if (is_earth && is_near_sun)
        TEXT_SET(advice->remedy, "It is near the Sun in this season. In Search, type “+180d”, and then “11 pm”");
    else
        TEXT_SET(advice->remedy, "In Search, type “%s”", is_earth ? "tonight" : "sunset");
    return subject_is_of_sky(subject) && is_drowned;
}

static bool explain_faint(const Shot *shot, Subject subject, const char *title, Advice *advice) {
    Apparition seen = orbiter_see(&shot->scene->camera.observer, subject.row);
    double limit = shot->exposure.star_limit;
    if (!seen.is_sunlit)
        TEXT_SET(advice->cause, "%s is in the Earth's shadow", title);
    else if (limit < TWILIGHT_LIMIT)
        TEXT_SET(advice->cause, "%s is up, but it is too light to see it", title);
    else
        TEXT_SET(advice->cause, "%s is too faint to see here, at magnitude %.1f", title, seen.magnitude);
    if (subject.kind == KIND_SATELLITE)
        TEXT_SET(advice->remedy, "In Search, type “next pass” for a time when it can be seen");
    else if (limit < TWILIGHT_LIMIT)
        TEXT_SET(advice->remedy, "In Search, type “tonight”");
    else
        TEXT_SET(advice->remedy, "Zoom in, or in Search type “exposure 4”, or “next %s” for when it is brighter",
                 subject.kind == KIND_COMET ? "perihelion" : "closest approach");
    return seen.magnitude > limit;
}

bool advice_find(const Shot *shot, const View *view, PassageMemo *memo, Advice *advice) {
    const Scene *scene = shot->scene;
    Subject subject = placement_followed(&view->place);
    char title[NAME_SIZE];
    if (!subject.kind || !camera_stands(&scene->camera) || view->place.ride.kind ||
        scene_home(scene) != view->place.on) /* or it is on its way */
        return false;
    subject_title(scene->system, subject, title);
    if (subject.kind == KIND_FEATURE && subject.body == view->place.on)
        return !scene->camera.ground_is_clear && explain_feature(shot, subject, title, advice);
    DVec3 seen = camera_sees(&scene->camera, subject);
    if (subject_is_orbiter(subject) && skyline_shows_point(shot, seen))
        return explain_faint(shot, subject, title, advice);
    if (subject.kind == KIND_BODY ? skyline_shows_body(shot, subject.body) : skyline_shows_point(shot, seen))
        return (subject.kind == KIND_FEATURE ? explain_feature : explain_daylight)(shot, subject, title, advice);

    Passage passage;
    bool has_passage = passages_find(memo, view, scene->system, subject, &passage);
    if (has_passage ? passage.is_up : dvec_dot(seen, scene->camera.horizon.up) > 0)
        explain_behind(shot, view, subject, title, advice);
    else
        explain_below(shot, &view->place, title, has_passage ? &passage : NULL, advice);
    return true;
}

void advice_add(Canvas *canvas, Crowd *crowd, Rect pane, double ceiling, const Advice *advice) {
    const Style cause = {.size = FONT_HEADING, .color = ACCENT}, remedy = {.size = FONT_USUAL, .color = INK};
    double s = canvas->scale, pad = 14 * s;
    double widest = fmax(canvas_measure(canvas, cause, advice->cause), canvas_measure(canvas, remedy, advice->remedy));
    Box words = {.y = pane.y + pane.height / 2.0 + 44 * s, .width = fmin(widest + 1, pane.width - 4 * pad)};
    words.y = fmax(words.y, ceiling + pad);
    words.x = pane.x + (pane.width - words.width) / 2;
    double first = canvas_paragraph(canvas, words, cause, advice->cause, false);
    double second = canvas_paragraph(canvas, words, remedy, advice->remedy, false);
    Box box = {words.x - pad, words.y - 0.7 * pad, words.width + 2 * pad, first + second + 1.4 * pad};
    canvas_panel(canvas, box, 10);
    crowd_add(crowd, box);
    canvas_paragraph(canvas, words, cause, advice->cause, true);
    words.y += first;
    canvas_paragraph(canvas, words, remedy, advice->remedy, true);
}
