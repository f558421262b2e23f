#include "elements/catalogue.h"

#include "elements/grouping.h"

#include <stdlib.h>

static double epoch_of_set(const Catalogue *catalogue, Kind kind, int set) {
    return kind == KIND_SATELLITE ? catalogue->mean.items[set].epoch_days : catalogue->osculating.items[set].epoch_days;
}

Identity catalogue_identity(const Catalogue *catalogue, int row) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    return identity_from_title(orbiter->kind, orbiter->number, catalogue_title(catalogue, row),
                               catalogue->texts.items + orbiter->designation);
}

/* Of the titles that files give one thing, the best has a number and a name. Then comes the user's own, then the
 * newest. */
static int worth_of_title(const Catalogue *catalogue, int row) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    Identity identity = catalogue_identity(catalogue, row);
    return (identity.number ? 8 : 0) + (identity.name[0] ? 4 : 0) + orbiter->source;
}

/* One row with the best that each of these rows says of the thing. */
static Orbiter merge_rows(const Catalogue *catalogue, Rows rows) {
    const Orbiter *orbiters = catalogue->orbiters.items;
    int best = rows.first;
    for (int row = rows.first + 1; row < rows.end; row++)
        if (worth_of_title(catalogue, row) >= worth_of_title(catalogue, best))
            best = row;
    Orbiter merged = orbiters[best];
    for (int row = rows.first; row < rows.end; row++) {
        if (!catalogue->texts.items[merged.designation] && merged.kind != KIND_COMET)
            merged.designation = orbiters[row].designation;
        if (merged.diameter_km == 0)
            merged.diameter_km = orbiters[row].diameter_km;
        if (orbiters[row].source > merged.source)
            merged.source = orbiters[row].source;
        merged.is_shipped |= orbiters[row].is_shipped;
    }
    return merged;
}

/* A set with no magnitude takes that of another. */
static void share_magnitudes(OsculatingElements *sets, int count) {
    const OsculatingElements *known = NULL;
    for (int i = 0; i < count; i++)
        if (!isnan(sets[i].absolute_magnitude))
            known = &sets[i];
    for (int i = 0; known && i < count; i++)
        if (isnan(sets[i].absolute_magnitude)) {
            sets[i].absolute_magnitude = known->absolute_magnitude;
            sets[i].slope = known->slope;
        }
}

/* Moves the sets that are kept to the end of those that were kept before. Of two with one epoch, the later row's is. */
static void keep_sets(Catalogue *catalogue, Rows rows, Orbiter *merged) {
    bool is_satellite = merged->kind == KIND_SATELLITE;
    int *kept = is_satellite ? &catalogue->mean.count : &catalogue->osculating.count;
    merged->first_set = *kept;
    for (int row = rows.first; row < rows.end; row++) {
        const Orbiter *orbiter = &catalogue->orbiters.items[row];
        if (orbiter->source == SOURCE_SHIPPED && merged->source == SOURCE_OWN)
            continue;
        double epoch_days = epoch_of_set(catalogue, merged->kind, orbiter->first_set);
        if (*kept > merged->first_set && epoch_of_set(catalogue, merged->kind, *kept - 1) == epoch_days)
            (*kept)--;
        if (is_satellite)
            catalogue->mean.items[(*kept)++] = catalogue->mean.items[orbiter->first_set];
        else
            catalogue->osculating.items[(*kept)++] = catalogue->osculating.items[orbiter->first_set];
    }
    merged->set_count = *kept - merged->first_set;
}

static void index_names(Catalogue *catalogue) {
    for (int row = 0; row < catalogue->orbiters.count; row++) {
        Identity identity = catalogue_identity(catalogue, row);
        Spellings spellings;
        name_index_spell(&identity, catalogue_title(catalogue, row), &spellings);
        for (int i = 0; i < spellings.count; i++)
            name_index_add(&catalogue->names, spellings.keys[i], row, catalogue_rank(catalogue, row));
    }
}

void catalogue_finish(Catalogue *catalogue) {
    grouping_sort(catalogue);
    Orbiter *orbiters = catalogue->orbiters.items;
    int count = catalogue->orbiters.count;
    /* The three arrays are filled again from their starts, and never overtake what is still to be read. */
    catalogue->orbiters.count = catalogue->mean.count = catalogue->osculating.count = 0;
    for (Rows rows = {0}; rows.first < count; rows.first = rows.end) {
        const Orbiter *first = &orbiters[rows.first];
        rows.end = rows.first + first->set_count;
        if (first->kind != KIND_SATELLITE)
            share_magnitudes(&catalogue->osculating.items[first->first_set], first->set_count);
        Orbiter merged = merge_rows(catalogue, rows);
        keep_sets(catalogue, rows, &merged);
        orbiters[catalogue->orbiters.count++] = merged;
    }
    index_names(catalogue);
}

void catalogue_free(Catalogue *catalogue) {
    free(catalogue->orbiters.items);
    free(catalogue->mean.items);
    free(catalogue->osculating.items);
    free(catalogue->outgassing.items);
    free(catalogue->texts.items);
    name_index_free(&catalogue->names);
    *catalogue = (Catalogue){0};
}

/* The first row that does not come before this kind and number, by bisection. */
static int first_from(const Catalogue *catalogue, int kind, int number) {
    int low = 0, high = catalogue->orbiters.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        const Orbiter *orbiter = &catalogue->orbiters.items[middle];
        if (orbiter->kind < kind || (orbiter->kind == kind && orbiter->number && orbiter->number < number))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Rows catalogue_rows(const Catalogue *catalogue, Kind kind) {
    return (Rows){first_from(catalogue, (int)kind, 0), first_from(catalogue, (int)kind + 1, 0)};
}

int catalogue_find_number(const Catalogue *catalogue, Kind kind, int number) {
    int row = first_from(catalogue, (int)kind, number);
    if (number <= 0 || row == catalogue->orbiters.count)
        return NO_ROW;
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    return orbiter->kind == kind && orbiter->number == number ? row : NO_ROW;
}

int catalogue_nearest_set(const Catalogue *catalogue, int row, double days) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    int low = orbiter->first_set, high = low + orbiter->set_count - 1;
    while (low < high) {
        int middle = low + (high - low) / 2;
        double halfway =
            (epoch_of_set(catalogue, orbiter->kind, middle) + epoch_of_set(catalogue, orbiter->kind, middle + 1)) / 2;
        if (days < halfway)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* It is in hundredths of a magnitude. Satellites have none, and go among the larger asteroids. */
int catalogue_rank(const Catalogue *catalogue, int row) {
    enum { FAMOUS = -20000, HEAD_START_OF_SHIPPED = 10000, SATELLITE = 800, UNKNOWN = 6000 };
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    if (orbiter->kind == KIND_SATELLITE)
        return identity_famous_name(orbiter->number) ? FAMOUS : SATELLITE;
    float magnitude = catalogue->osculating.items[orbiter->first_set + orbiter->set_count - 1].absolute_magnitude;
    int rank = isnan(magnitude) ? UNKNOWN : (int)(100 * magnitude);
    return orbiter->is_shipped ? rank - HEAD_START_OF_SHIPPED : rank;
}
