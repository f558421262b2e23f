#include "ui/passages.h"

#include "camera/ground.h"
#include "elements/elements.h"

#define FASTEST_RATE 7200.0
#define NEVER_HOLDS_DAYS 0.25 /* an answer of "not soon" is asked again after this */

static bool holds(const PassageMemo *memo, const PassageMemo *asked) {
    return memo->bodies == asked->bodies && subject_same(memo->subject, asked->subject) && memo->on == asked->on &&
           lat_lon_same(memo->at, asked->at) && memo->height_m == asked->height_m &&
           memo->from_days <= asked->from_days && asked->from_days < memo->until_days;
}

bool passages_find(PassageMemo *memo, const View *view, const System *system, Subject subject, Passage *passage) {
    const Placement *place = &view->place;
    bool is_underfoot = subject_is_on(subject, place->on);
    if (!placement_stands(place) || is_underfoot || elements_are_behind(system) || fabs(place->rate) > FASTEST_RATE)
        return false;
    PassageMemo asked = {.bodies = system->bodies,
                         .subject = subject,
                         .on = place->on,
                         .at = place->at,
                         .height_m = ground_clearance_m(view, system),
                         .from_days = place->days};
    if (!holds(memo, &asked)) {
        asked.passage = almanac_passage(view, system, subject);
        asked.until_days = fmin(asked.passage.rises, asked.passage.sets);
        if (isinf(fmax(asked.passage.rises, asked.passage.sets)))
            asked.until_days = fmin(asked.until_days, place->days + NEVER_HOLDS_DAYS);
        if (elements_are_behind(system)) /* it will be asked again once the integration has caught up */
            return false;
        *memo = asked;
    }
    *passage = memo->passage;
    return true;
}
