#include "commands/commands.h"

#include "almanac/almanac.h"
#include "scene/report.h"
#include "ui/phrase.h"
#include "world/clock.h"

#include <stdlib.h>
#include <string.h>

static int by_time(const void *left, const void *right) {
    const Event *a = left, *b = right;
    return (a->days > b->days) - (a->days < b->days);
}

/* An eclipse is named without "total", which is its type. */
static const char *plain_name(const Event *event) {
    return event_names[event->kind] + (text_starts(event_names[event->kind], "total ") ? strlen("total ") : 0);
}

static json_t *instant(const System *system, double days, double altitude) {
    char utc[CLOCK_TEXT_SIZE];
    return json_pack("{s:s?, s:f, s:f}", "utc", system->dated ? clock_write(days, 1, utc) : NULL, "days", days,
                     "altitude_deg", altitude);
}

static json_t *event_json(const System *system, const Event *event) {
    json_t *object = json_pack("{s:s, s:s}", "event", plain_name(event), "body", system->bodies[event->body].name);
    json_object_update_new(object, instant(system, event->days, event->altitude));
    json_object_set_new(object, "azimuth_deg", json_real(event->azimuth));
    if (!event->type)
        return object;
    json_t *contacts = json_object();
    for (const Contact *contact = event->contacts; contact < event->contacts + event->contact_count; contact++)
        json_object_set_new(contacts, contact->name, instant(system, contact->days, contact->altitude));
    json_object_update_new(object, json_pack("{s:s, s:f, s:f, s:o}", "type", event->type, "magnitude", event->magnitude,
                                             "covered", event->covered, "contacts", contacts));
    return object;
}

static void print_event(const System *system, const Event *event) {
    char name[NAME_SIZE];
    TEXT_SET(name, "%s%s%s", event->type ? event->type : "", event->type ? " " : "", plain_name(event));
    printf("%-23s  %-23s  %6.1f°  %7.1f°", phrase_time(system, event->days).text, name, event->azimuth,
           event->altitude);
    if (event->type)
        printf("  magnitude %.3f, %.1f%% covered", event->magnitude, floor(1000 * event->covered) / 10);
    putchar('\n');
    for (const Contact *contact = event->contacts; contact < event->contacts + event->contact_count; contact++) {
        TEXT_SET(name, "%s", contact->name);
        for (char *c = name; (c = strchr(c, '_'));)
            *c = ' ';
        printf("  %-23s  %-21s  %7s  %7.1f°\n", phrase_time(system, contact->days).text, name, "", contact->altitude);
    }
}

static void print_events(const Placement *place, const System *system, bool json) {
    Event events[EVENT_KINDS];
    bool missing[EVENT_KINDS] = {false};
    int count = 0;
    for (int kind = 0; kind < EVENT_KINDS; kind++) {
        bool is_total = kind == EVENT_TOTAL_SOLAR_ECLIPSE || kind == EVENT_TOTAL_LUNAR_ECLIPSE;
        missing[kind] =
            (is_total && missing[kind - 1]) || !almanac_next(place, system, kind, place->days, &events[count]);
        count += !missing[kind] && !(is_total && fabs(events[count].days - events[count - 1].days) < 1e-3);
    }
    qsort(events, (size_t)count, sizeof *events, by_time);
    if (json) {
        json_t *list = json_array();
        for (int i = 0; i < count; i++)
            json_array_append_new(list, event_json(system, &events[i]));
        report_print(json_pack("{s:s, s:[ff], s:f, s:o}", "on", system->bodies[place->on].name, "at",
                               place->at.latitude, place->at.longitude, "height_m", place->height_m, "events", list));
        return;
    }
    printf("%s, %s, from %s\n\n", place->town[0] ? place->town : system->bodies[place->on].title,
           phrase_lat_lon(place->at).text, phrase_time(system, place->days).text);
    printf("%-23s  %-23s  %7s  %8s\n", "time", "event", "azimuth", "altitude");
    for (int i = 0; i < count; i++)
        print_event(system, &events[i]);
    for (int kind = 0; kind < EVENT_KINDS; kind++)
        if (missing[kind])
            printf("%-23s  %s\n", "none found", event_names[kind]);
}

bool command_events(Arguments *arguments, Error *error) {
    Setup setup;
    bool ok = arguments_setup(arguments, false, &setup, error);
    const View *view = &setup.view;
    if (ok &&
        (view->place.camera == CAMERA_FLY || (view->place.camera == CAMERA_ORBIT && view->place.hold != ORBIT_AT)))
        ok = error_input(error, "events need a place: give --at LAT,LON or a town");
    if (ok)
        print_events(&view->place, &setup.system, arguments->json);
    setup_free(&setup);
    return ok;
}
