/* The input is a file of orbital elements of any kind. Its last line is also asked for as a name. */
#include "support.h"

#include "elements/naming.h"
#include "elements/reader.h"

#include <stdlib.h>
#include <string.h>

static void require(bool holds, const char *what, const char *title) {
    if (holds)
        return;
    fprintf(stderr, "%s: %s\n", what, title);
    abort();
}

/* Returns its epoch. */
static double check_set(const Catalogue *catalogue, int row, int index) {
    const char *title = catalogue_title(catalogue, row);
    if (catalogue->orbiters.items[row].kind == KIND_SATELLITE) {
        require(index < catalogue->mean.count, "no such set", title);
        const MeanElements *set = &catalogue->mean.items[index];
        double sum = set->epoch_utc + set->inclination + set->node + set->perigee + set->mean_anomaly + set->drag;
        require(isfinite(sum) && set->mean_motion > 0 && set->eccentricity < 1, "no orbit", title);
        return set->epoch_days;
    }
    require(index < catalogue->osculating.count, "no such set", title);
    const OsculatingElements *set = &catalogue->osculating.items[index];
    double sum = set->perihelion_days + set->inclination + set->node + set->argument + set->slope;
    require(isfinite(sum) && set->perihelion_au > 0 && set->eccentricity >= 0, "no orbit", title);
    require(set->outgassing < catalogue->outgassing.count, "no such outgassing", title);
    return set->epoch_days;
}

static void check_row(const Catalogue *catalogue, int row) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    const char *title = catalogue_title(catalogue, row);
    char text[2 * NAME_SIZE];
    text_make_valid(title, text, sizeof text);
    require(*title && strlen(title) < NAME_SIZE && strcmp(text, title) == 0, "a bad title", title);
    require(*naming_short(catalogue, row, text) && orbiter->set_count > 0, "no label, or no set", title);
    double last_epoch = -INFINITY;
    for (int i = 0; i < orbiter->set_count; i++) {
        double epoch = check_set(catalogue, row, orbiter->first_set + i);
        require(epoch > last_epoch, "sets out of order", title);
        last_epoch = epoch;
    }
    NameMatch match = naming_find(catalogue, naming_exact(catalogue, row, text));
    /* A thing with no number may have been given another's number or famous name as its own, and then that wins. */
    bool is_found = orbiter->kind == KIND_COMET ? match.row == row || match.rivals > 0
                    : orbiter->number           ? match.row == row
                                                : match.row != NO_ROW;
    require(is_found, "its exact name does not find it", text);
}

static void ask_for_last_line(const Catalogue *catalogue, const uint8_t *data, size_t size) {
    size_t start = size;
    while (start > 0 && data[start - 1] != '\n')
        start--;
    Text name = {0};
    text_add_bytes(&name, size ? (const char *)data + start : "", size - start);
    int rows[3];
    require(naming_find(catalogue, name.items).row < catalogue->orbiters.count, "no such row", name.items);
    require(naming_starting(catalogue, name.items, rows, COUNT(rows)) <= COUNT(rows), "too many rows", name.items);
    naming_offer_guess(catalogue, &(Nearest){.given = name.items});
    free(name.items);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = fuzz_binary_file("elements", data, size);
    if (!path)
        return 0;
    Catalogue catalogue = {0};
    FileReport report;
    Error error;
    reader_knows_file(path);
    if (reader_add_file(&catalogue, path, SOURCE_FETCHED, &report, &error))
        require(reader_add_file(&catalogue, path, SOURCE_OWN, &report, &error), "it is read only once", error.message);
    else
        require(catalogue.orbiters.count == 0, "it failed, but added rows", error.message);
    catalogue_finish(&catalogue);
    for (int row = 0; row < catalogue.orbiters.count; row++)
        check_row(&catalogue, row);
    ask_for_last_line(&catalogue, data, size);
    catalogue_free(&catalogue);
    return 0;
}
