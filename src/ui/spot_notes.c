#include "ui/spot_notes.h"

#include "ui/calendar.h"

#include <string.h>

/* In degrees, by eye. A point that is less than this under the skyline is on it. */
#define ON_SKYLINE 0.1
/* A path that slopes by fewer degrees neither rises nor sets. */
#define LEAST_SLOPE 3.0
/* The Sun's altitude in degrees at sunset, and at the end of nautical twilight, when the landscape is dark. */
#define DAY_ENDS (-0.83)
#define TWILIGHT_ENDS (-12.0)
/* The eye may go this far in search of a better place, and still have the card. */
#define WALK_M 10000.0
/* The sky turns by half a degree, the width of the Sun, in this time. */
#define NEARLY_DAYS (2.0 / MINUTES_PER_DAY)

SpotNotes spot_notes_take(const View *view, const System *system, LatLon at, Subject feature) {
    const Placement *place = &view->place;
    Camera camera = camera_place(view, camera_moment(place, system));
    Spot spot = spot_see(&camera, at);
    SpotNotes notes = {.is_open = true,
                       .on = place->on,
                       .at = at,
                       .feature = feature,
                       .eye = camera.viewpoint,
                       .height_m = spot.ground.height_m,
                       .after_days = place->days};
    TEXT_SET(notes.system, "%s", system->name);
    if (feature.kind)
        subject_title(system, feature, notes.name.text);
    else
        spot_name(system, place->on, at, notes.name.text);

    Sighting skyline = spot_skyline(&camera, &spot);
    notes.aim = (Aim){spot.azimuth, fmax(skyline.altitude / DEGREE, spot.altitude), camera.refraction.strength};
    notes.is_on_skyline = notes.aim.altitude - spot.altitude < ON_SKYLINE;
    notes.is_approximate =
        camera.terrain && !(skyline.is_fine && ground_is_fine(terrain_at(camera.terrain, camera.viewpoint.up)));

    Search search = search_make(view, system);
    search.height_m = camera.viewpoint.elevation_m;
    notes.sun = alignments_of_sun(&search, notes.aim, place->days);
    notes.moon = alignments_of_moon(&search, notes.aim, place->days);
    return notes;
}

bool spot_notes_show(const SpotNotes *notes, const View *view, const System *system) {
    const Placement *place = &view->place;
    if (!notes->is_open || !placement_stands(place) || place->on != notes->on || view->look.canvas[0] ||
        !subject_same(view->look.selected, notes->feature) || strcmp(system->name, notes->system) != 0 ||
        greater(notes->sun.body, notes->moon.body) >= system->count) /* its file has been edited */
        return false;
    double walked = dvec_angle(globe_direction(place->at), notes->eye.up) * system->bodies[place->on].radius;
    return walked < WALK_M * system_metre(system);
}

bool spot_notes_hold(const SpotNotes *notes, const Camera *camera) {
    const double same_angle = 1e-9, same_m = 0.01;
    const Viewpoint *eye = &camera->viewpoint;
    return dvec_angle(eye->up, notes->eye.up) < same_angle &&
           fabs(eye->elevation_m - notes->eye.elevation_m) < same_m &&
           fabs(ground_height_m(camera->terrain, notes->at) - notes->height_m) < same_m &&
           (camera->refraction.strength > 0) == (notes->aim.refraction > 0);
}

bool spot_notes_are_fresh(const SpotNotes *notes, const Camera *camera) {
    double days = camera->observer.moment.days;
    bool is_past_sun = notes->sun.count > 0 && days >= notes->sun.items[0].days;
    bool is_past_moon = notes->moon.count > 0 && days >= notes->moon.items[0].days;
    return spot_notes_hold(notes, camera) && days >= notes->after_days && !is_past_sun && !is_past_moon;
}

/* The Sun's are numbered from 0, and the Moon's from MOST_ALIGNMENTS. */
const Alignment *spot_notes_alignment(const SpotNotes *notes, int number) {
    const Alignments *of_body = number < MOST_ALIGNMENTS ? &notes->sun : &notes->moon;
    int index = number % MOST_ALIGNMENTS;
    return index < of_body->count ? &of_body->items[index] : NULL;
}

bool spot_notes_are_due(const SpotNotes *notes, double days) {
    for (int number = 0; number < 2 * MOST_ALIGNMENTS; number++) {
        const Alignment *alignment = spot_notes_alignment(notes, number);
        if (alignment && fabs(alignment->days - days) < NEARLY_DAYS)
            return true;
    }
    return false;
}

/* A summit's own height is better than that of any elevation file. */
static void add_height(Facts *facts, const SpotNotes *notes, const Camera *camera, GroundSample ground) {
    double surveyed_m = notes->feature.kind ? table_features[notes->feature.row].elevation_m : NAN;
    double height_m = round(ground.height_m) + 0.0; /* adding zero turns -0 into 0 */
    if (isfinite(surveyed_m))
        facts_add(facts, "height", "%.0f m", surveyed_m);
    else if (ground_is_fine(ground))
        facts_add(facts, "height", "%.0f m", height_m);
    else if (ground.source)
        facts_add(facts, "height", "about %.0f m", height_m);
    else if (camera->terrain)
        facts_add(facts, "height", "%.0f m, made up", height_m);
}

static const char *motion_of(const Alignment *alignment) {
    if (fabs(alignment->slope) < LEAST_SLOPE)
        return "passes";
    return alignment->slope > 0 ? "rises" : "sets";
}

static const char *light_of(const Alignment *alignment) {
    if (alignment->sun_altitude > DAY_ENDS)
        return "by day";
    return alignment->sun_altitude > TWILIGHT_ENDS ? "in twilight" : "at night";
}

static void add_date(Facts *facts, const SpotNotes *notes, const System *system, const Placement *place, int number) {
    const Alignment *alignment = spot_notes_alignment(notes, number);
    bool is_moon = number >= MOST_ALIGNMENTS;
    const char *title = system->bodies[is_moon ? notes->moon.body : notes->sun.body].title;
    Phrase detail = {""}, name;
    if (is_moon)
        TEXT_SET(detail.text, " %s, %.0f%% lit", light_of(alignment), 100 * alignment->lit);
    else if (alignment->days_running > 1)
        TEXT_SET(detail.text, ", best of %d days", alignment->days_running);
    TEXT_SET(name.text, "%s %s%s", title, motion_of(alignment), detail.text);
    Fact *row = facts_add(facts, name.text, "%s", calendar_appointment(place, system, alignment->days).text);
    row->action = (Action){DO_ALIGNMENT, number};
}

static void add_dates(Facts *facts, const SpotNotes *notes, const System *system, const Placement *place,
                      bool is_moon) {
    const Alignments *found = is_moon ? &notes->moon : &notes->sun;
    if (found->body == NO_BODY)
        return;
    const char *title = system->bodies[found->body].title;
    if (found->outcome == ALIGNMENTS_NEVER)
        facts_add(facts, title, "never, from here");
    else if (found->outcome == ALIGNMENTS_LOCKED)
        facts_add(facts, title, "stays in one part of the sky");
    else if (found->count == 0)
        facts_add(facts, title, "not before %s", calendar_date(place, system, found->until_days).text);
    for (int i = 0; i < found->count; i++)
        add_date(facts, notes, system, place, is_moon ? MOST_ALIGNMENTS + i : i);
}

static void add_alignments(Facts *facts, const SpotNotes *notes, const Camera *camera, const Placement *place) {
    const System *system = camera->observer.moment.system;
    if (notes->sun.body == NO_BODY)
        return;
    if (!camera->terrain)
        facts_add_heading(facts, "On the level horizon, on its bearing");
    else
        facts_add_heading(facts, notes->is_on_skyline ? "Behind it" : "Behind the skyline above it");
    add_dates(facts, notes, system, place, false);
    add_dates(facts, notes, system, place, true);
    if (notes->is_approximate)
        facts_add(facts, "This skyline is approximate, and so are its dates", "%s", "");
}

Facts spot_notes_facts(const SpotNotes *notes, const Camera *camera, const Placement *place) {
    const System *system = camera->observer.moment.system;
    Spot spot = spot_see(camera, notes->at);
    Facts facts = {0};
    TEXT_SET(facts.title.text, "%s", notes->name.text[0] ? notes->name.text : "The ground");
    TEXT_SET(facts.kind.text, "%s at %.4f, %.4f",
             notes->feature.kind ? subject_kind(system, notes->feature) : "the point", notes->at.latitude,
             notes->at.longitude);
    add_height(&facts, notes, camera, spot.ground);
    if (notes->feature.kind)
        facts_add_diameter(&facts, &table_features[notes->feature.row]);
    facts_add(&facts, "distance", "%s", phrase_length(system, spot.distance).text);
    facts_add(&facts, "bearing, altitude", "%.1f°, %.1f°", spot.azimuth, facts_to_tenths(spot.altitude));
    if (spot_notes_hold(notes, camera))
        add_alignments(&facts, notes, camera, place);
    return facts;
}
