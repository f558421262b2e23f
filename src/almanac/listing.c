#include "almanac/listing.h"

/* The Sun or the Moon may come and go several times among peaks, so each time within this many days is listed. */
#define GLIMPSES_DAYS 1.0

/* The next event of each kind that is still to be listed. */
typedef struct {
    Event events[EVENT_KINDS];
    bool waits[EVENT_KINDS];
} Queue;

static bool find(const Almanac *almanac, const Request *request, EventKind kind, double after_days, double until_days,
                 Event *event) {
    Subject of = event_is_of_followed(kind) ? request->followed : NO_SUBJECT;
    return almanac_next(almanac, (Query){kind, after_days, until_days, of, request->followed, false}, event);
}

static void find_firsts(const Almanac *almanac, const Request *request, Queue *queue, Listing *listing) {
    for (EventKind kind = 0; kind < EVENT_KINDS; kind++) {
        EventKind wider = event_wider_kind(kind);
        bool is_within_wider = wider != kind && request->kinds[wider];
        if (!request->kinds[kind] || (is_within_wider && isfinite(request->until_days)))
            continue;
        Event *event = &queue->events[kind];
        bool found = !(is_within_wider && listing->missing[wider]) &&
                     find(almanac, request, kind, request->after_days, request->until_days, event);
        listing->missing[kind] = !found;
        queue->waits[kind] = found && !(is_within_wider && event->days < queue->events[wider].resume_days);
    }
}

static Event *earliest(Queue *queue) {
    Event *first = NULL;
    for (int kind = 0; kind < EVENT_KINDS; kind++)
        if (queue->waits[kind] && (!first || queue->events[kind].days < first->days))
            first = &queue->events[kind];
    return first;
}

/* All kinds go forward together, and so share the ephemeris's work for each few days. */
Listing listing_make(const Almanac *almanac, const Request *request) {
    Listing listing = {0};
    Queue queue = {0};
    find_firsts(almanac, request, &queue, &listing);
    for (Event *next; (next = earliest(&queue));) {
        listing.is_cut = listing.events.count == MOST_LISTED;
        if (listing.is_cut)
            break;
        *ARRAY_PUSH(listing.events) = *next;
        EventKind kind = next->kind;
        double until_days = request->until_days;
        if (isinf(until_days))
            until_days = request->after_days + (event_family(kind) == FAMILY_SKYLINE ? GLIMPSES_DAYS : 0);
        queue.waits[kind] =
            next->resume_days < until_days && find(almanac, request, kind, next->resume_days, until_days, next);
    }
    return listing;
}
