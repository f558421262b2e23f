/* What comes next at a place: risings and settings, phases and eclipses. "The Sun" is the body's light, and "the Moon"
 * is its largest-looking moon or, on a moon, its planet. */
#pragma once
#include "view/view.h"

typedef enum {
    EVENT_SUNRISE,
    EVENT_SUNSET,
    EVENT_MOONRISE,
    EVENT_MOONSET,
    EVENT_NEW_MOON,
    EVENT_FIRST_QUARTER,
    EVENT_FULL_MOON,
    EVENT_LAST_QUARTER,
    EVENT_SOLAR_ECLIPSE,
    EVENT_TOTAL_SOLAR_ECLIPSE,
    EVENT_LUNAR_ECLIPSE,
    EVENT_TOTAL_LUNAR_ECLIPSE,
    EVENT_KINDS
} EventKind;

extern const char *const event_names[EVENT_KINDS];

enum { MOST_CONTACTS = 7 };

typedef struct {
    const char *name; /* such as "total_begins" */
    double days, altitude;
} Contact;

typedef struct {
    EventKind kind;
    double days; /* of an eclipse: its greatest moment */
    int body;    /* the one to look at */
    double azimuth, altitude;

    /* Eclipses only. */
    const char *type; /* penumbral, partial, annular or total; else NULL */
    double magnitude; /* the share of the diameter that is hidden, or in the umbra */
    double covered;   /* the share of the disc */
    Contact contacts[MOST_CONTACTS];
    int contact_count;
} Event;

/* The first of this kind after `after_days`, for the stand camera at `place`. An eclipse counts only if it is above the
 * horizon there for some of the time; a total one, for some of its totality. False when none was found. */
bool almanac_next(const Placement *place, const System *system, EventKind kind, double after_days, Event *event);
