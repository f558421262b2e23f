#include "view/own_elements.h"

#include "elements/attach.h"
#include "elements/naming.h"
#include "elements/orbiter.h"
#include "fetch/element_store.h"
#include "world/clock.h"

#include <stdlib.h>

/* `fetched` gets the store's files, and the caller frees it. */
static ElementsParams params_of(const OwnElements *own, Text *fetched) {
    char folder[PATH_SIZE];
    for (int i = 0; i < ELEMENT_STORES && !own->drops_fetched; i++) {
        StoredFiles files =
            data_store_folder(element_stores[i], folder, &(Error){0}) ? element_store_files(folder) : (StoredFiles){0};
        for (int k = 0; k < files.count; k++)
            text_add(fetched, "%s\n", files.items[k].path);
        free(files.items);
    }
    return (ElementsParams){.own = own->paths, .fetched = text_get(fetched)};
}

bool own_elements_attach(System *system, const OwnElements *own, const System *earlier, Notes *notes, Error *error) {
    if (!elements_can_have(system)) /* the store need not be listed */
        return true;
    Text fetched = {0}, remarks = {0};
    ElementsParams params = params_of(own, &fetched);
    params.earlier = earlier;
    bool ok = elements_attach(system, params, &remarks, error);
    char *rest = remarks.items;
    for (const char *line; (line = text_split(&rest, '\n')) && *line;)
        notes_add(notes, "%s", line);
    free(fetched.items);
    free(remarks.items);
    return ok;
}

uint64_t own_elements_stamp(const OwnElements *own) {
    Text fetched = {0};
    uint64_t stamp = elements_stamp(params_of(own, &fetched));
    free(fetched.items);
    return stamp;
}

void own_elements_note_age(const View *view, const System *system, Notes *notes) {
    Subject named[MOST_NAMED_ORBITERS];
    for (int i = view_named_orbiters(view, named) - 1; i >= 0; i--) {
        double age = view->place.days - elements_epoch(system->elements, named[i].row, view->place.days);
        char name[NAME_SIZE];
        if (named[i].kind == KIND_SATELLITE && age > SATELLITE_FRESH_DAYS && age <= SATELLITE_HOLDS_DAYS)
            notes_add(notes,
                      "the elements of %s are %.0f days old by then, so it may be early or late; "
                      "`vantage fetch satellites` gets the newest",
                      naming_short(&system->elements->catalogue, named[i].row, name), age);
    }
}

void own_elements_note_unseen(const View *view, const System *system, Notes *notes) {
    double days = view->place.days, nearest = INFINITY;
    Rows rows = system->elements ? catalogue_rows(&system->elements->catalogue, KIND_SATELLITE) : (Rows){0, 0};
    for (int row = rows.first; row < rows.end; row++) {
        double epoch = elements_epoch(system->elements, row, days);
        if (orbiter_at(system, row)->source == SOURCE_OWN && fabs(epoch - days) < fabs(nearest - days))
            nearest = epoch;
    }
    char date[CLOCK_TEXT_SIZE];
    bool names_one = view_named_orbiters(view, (Subject[MOST_NAMED_ORBITERS]){0}) > 0; /* that has its own message */
    if (isfinite(nearest) && fabs(nearest - days) > SATELLITE_HOLDS_DAYS && !names_one)
        notes_add(notes, "your satellites are not drawn, since their elements hold for %.0f days; give a time near %s",
                  SATELLITE_HOLDS_DAYS, clock_write(nearest, 0, date));
}

bool own_elements_check(const View *view, const System *system, Error *error) {
    Subject named[MOST_NAMED_ORBITERS];
    for (int i = view_named_orbiters(view, named) - 1; i >= 0; i--)
        if (!orbiter_check(system, named[i].row, view->place.days, error))
            return false;
    return true;
}
