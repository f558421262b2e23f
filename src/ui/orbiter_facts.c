#include "ui/orbiter_facts.h"

#include "elements/brightness.h"
#include "elements/orbiter.h"
#include "world/clock.h"

/* Past this, the planets change a comet's period so much at each return that it means little. */
#define LONGEST_PERIOD_DAYS (1e5 * 365.25)

static void add_period(Facts *facts, const System *system, int row, State state) {
    double days = conic_period(state, orbiter_primary_gm(system, row));
    if (days < LONGEST_PERIOD_DAYS)
        facts_add(facts, "one orbit", "%s", phrase_span(days * SECONDS_PER_DAY).text);
    else
        facts_add(facts, "orbit", "%s", isfinite(days) ? "nearly a parabola" : "a hyperbola");
}

static void add_age(Facts *facts, const System *system, int row, double days) {
    double epoch = elements_epoch(system->elements, row, days);
    ClockTime date = clock_from_days(epoch, 0);
    facts_add(facts, "elements", "%04d-%02d-%02d, %s %s", date.year, date.month, date.day,
              phrase_span(fabs(days - epoch) * SECONDS_PER_DAY).text, days < epoch ? "ahead" : "old");
}

static void add_satellite(Facts *facts, const Scene *scene, int row, const Apparition *seen, bool is_ridden) {
    const System *system = scene->system;
    bool is_guess;
    brightness_standard(&system->elements->catalogue, row, &is_guess);
    TEXT_SET(facts->kind.text, "satellite %d", orbiter_at(system, row)->number);
    if (!seen->is_sunlit || is_ridden)
        facts_add(facts, "light", "%s", seen->is_sunlit ? "sunlit" : "in the Earth's shadow");
    else
        facts_add(facts, "magnitude", is_guess ? "perhaps %.0f" : "%.1f", facts_to_tenths(seen->magnitude));
    double height;
    LatLon beneath = globe_beneath(&scene->bodies.items[elements_earth(system)].globe, seen->state.position, &height);
    facts_add(facts, "over", "%s, %s up", phrase_lat_lon(beneath).text, phrase_length(system, height).text);
}

static void add_small_body(Facts *facts, const Scene *scene, int row, const Apparition *seen, bool is_ridden) {
    const System *system = scene->system;
    if (!is_ridden)
        facts_add(facts, "magnitude", "%.1f", facts_to_tenths(seen->magnitude));
    if (orbiter_at(system, row)->diameter_km > 0)
        facts_add(facts, "across", "%s",
                  phrase_length(system, orbiter_at(system, row)->diameter_km * orbiter_km(system)).text);
    bool is_inbound = dvec_dot(seen->state.position, seen->state.velocity) < 0;
    facts_add(facts, "from the Sun", "%.2f au, %s", dvec_length(seen->state.position) / orbiter_au(system),
              is_inbound ? "nearing" : "leaving");
}

void orbiter_facts_add(Facts *facts, const Scene *scene, Subject subject, bool is_ridden) {
    const System *system = scene->system;
    Apparition seen = orbiter_see(&scene->camera.observer, subject.row);
    (subject.kind == KIND_SATELLITE ? add_satellite : add_small_body)(facts, scene, subject.row, &seen, is_ridden);
    if (!is_ridden)
        facts_add(facts, "distance", "%s", phrase_length(system, dvec_length(seen.sight.apparent)).text);
    add_period(facts, system, subject.row, seen.state);
    add_age(facts, system, subject.row, scene->camera.observer.moment.days);
}
