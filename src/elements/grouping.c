/* A million rows must fit in little more memory than they take themselves. So it is their indices that are sorted, and
 * then the rows are moved in place. */
#include "elements/grouping.h"

#include "base/dvec.h"

#include <stdlib.h>
#include <string.h>

/* Rows of one thing have the same key, and keys are in the order of the finished table. */
typedef struct {
    int number;   /* or UNNUMBERED */
    int namesake; /* where the number is not enough: 1 more than the first row with that designation. Else 0 */
} Key;

enum { UNNUMBERED = HIGHEST_NUMBER + 1 };

/* The fragments of a comet share its number, and 1I is not 1P. */
static bool is_known_by_number(const Orbiter *orbiter) { return orbiter->number && orbiter->kind != KIND_COMET; }

static const char *identifying_text(const Catalogue *catalogue, int row) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    const char *designation = catalogue->texts.items + orbiter->designation;
    if (!*designation)
        return catalogue_title(catalogue, row);
    return orbiter->kind == KIND_COMET ? identity_lasting_designation(designation) : designation;
}

/* A hash table of rows by that text, with open addressing. */
typedef struct {
    uint32_t hash;
    int namesake; /* 0 if it is free */
} Slot;

typedef struct {
    Slot *slots;
    uint32_t count;
} Namesakes;

/* The slot of this row's text, or the free one where it belongs. The hash is Fowler, Noll and Vo's FNV-1a. */
static Slot *find_slot(const Namesakes *table, const Catalogue *catalogue, int row) {
    const char *text = identifying_text(catalogue, row);
    uint32_t hash = 2166136261U;
    for (const char *at = text; *at; at++)
        hash = (hash ^ (uint8_t)*at) * 16777619U;
    for (uint32_t i = hash % table->count;; i = (i + 1) % table->count) {
        Slot *slot = &table->slots[i];
        if (!slot->namesake)
            slot->hash = hash;
        int other = slot->namesake - 1;
        if (!slot->namesake ||
            (slot->hash == hash && catalogue->orbiters.items[other].kind == catalogue->orbiters.items[row].kind &&
             strcmp(identifying_text(catalogue, other), text) == 0))
            return slot;
    }
}

static Key *make_keys(const Catalogue *catalogue) {
    const Orbiter *orbiters = catalogue->orbiters.items;
    int count = catalogue->orbiters.count;
    Key *keys = memory_zeroed((size_t)count, sizeof *keys);
    Namesakes table = {.count = 1};
    for (int row = 0; row < count; row++)
        table.count += is_known_by_number(&orbiters[row]) ? 0 : 2;
    table.slots = memory_zeroed(table.count, sizeof *table.slots);
    for (int row = 0; row < count; row++) {
        keys[row].number = orbiters[row].number ? orbiters[row].number : UNNUMBERED;
        if (is_known_by_number(&orbiters[row]))
            continue;
        Slot *slot = find_slot(&table, catalogue, row);
        if (!slot->namesake)
            slot->namesake = row + 1;
        keys[row].namesake = slot->namesake;
    }
    /* What has only a designation in one file may have been given a number by the time of another. */
    for (int row = 0; row < count; row++) {
        int first = orbiters[row].number ? find_slot(&table, catalogue, row)->namesake - 1 : NO_ROW;
        if (first != NO_ROW)
            keys[first] = keys[row];
    }
    for (int row = 0; row < count; row++)
        if (keys[row].namesake)
            keys[row] = keys[keys[row].namesake - 1];
    free(table.slots);
    return keys;
}

static double epoch_of(const Catalogue *catalogue, const Orbiter *orbiter) {
    return orbiter->kind == KIND_SATELLITE ? catalogue->mean.items[orbiter->first_set].epoch_days
                                           : catalogue->osculating.items[orbiter->first_set].epoch_days;
}

/* Less than 0 if the thing in row a comes before that in row b, and 0 if they are the same. */
static int compare_things(const Catalogue *catalogue, const Key *keys, int a, int b) {
    int by_kind = catalogue->orbiters.items[a].kind - catalogue->orbiters.items[b].kind;
    int by_number = keys[a].number - keys[b].number;
    return by_kind ? by_kind : by_number ? by_number : keys[a].namesake - keys[b].namesake;
}

static bool is_in_order(const Catalogue *catalogue, const Key *keys, int a, int b) {
    int by_thing = compare_things(catalogue, keys, a, b);
    if (by_thing)
        return by_thing < 0;
    const Orbiter *first = &catalogue->orbiters.items[a], *second = &catalogue->orbiters.items[b];
    double later = epoch_of(catalogue, second) - epoch_of(catalogue, first);
    return later != 0 ? later > 0 : first->source <= second->source;
}

/* A merge sort, from the bottom up. The large files are in order already, and for those it has nothing to move. */
static void sort_rows(const Catalogue *catalogue, const Key *keys, int *order, int count) {
    int *left = memory_zeroed((size_t)count, sizeof *left);
    for (int width = 1; width < count; width *= 2)
        for (int start = 0; start + width < count; start += 2 * width) {
            int right = start + width, end = lesser(right + width, count);
            if (is_in_order(catalogue, keys, order[right - 1], order[right]))
                continue;
            memcpy(left, order + start, (size_t)width * sizeof *left);
            for (int taken = 0, to = start; taken < width; to++) {
                bool takes_left = right == end || is_in_order(catalogue, keys, left[taken], order[right]);
                order[to] = takes_left ? left[taken++] : order[right++];
            }
        }
    free(left);
}

/* Puts item order[i] at i, by going round each cycle of the permutation. That uses `order` up. */
static void permute(void *items, size_t size, int *order, int count) {
    char *bytes = items, *held = memory_zeroed(1, size);
    for (int start = 0; start < count; start++) {
        if (order[start] == start)
            continue;
        memcpy(held, bytes + (size_t)start * size, size);
        for (int to = start; order[to] != to;) {
            int from = order[to];
            memcpy(bytes + (size_t)to * size, from == start ? held : bytes + (size_t)from * size, size);
            order[to] = to;
            to = from;
        }
    }
    free(held);
}

void grouping_sort(Catalogue *catalogue) {
    Orbiter *orbiters = catalogue->orbiters.items;
    int count = catalogue->orbiters.count, satellites = catalogue->mean.count;
    Key *keys = make_keys(catalogue);
    int *order = memory_zeroed((size_t)count, sizeof *order);
    for (int i = 0; i < count; i++)
        order[i] = i;
    sort_rows(catalogue, keys, order, count);
    for (int i = 0, first = 0; i < count; i++) {
        if (compare_things(catalogue, keys, order[first], order[i]) != 0)
            first = i;
        orbiters[order[i]].set_count = 0;
        orbiters[order[first]].set_count++;
    }
    free(keys);

    permute(orbiters, sizeof *orbiters, order, count);
    for (int i = 0; i < count; i++) {
        order[i] = orbiters[i].first_set;
        orbiters[i].first_set = i < satellites ? i : i - satellites;
    }
    permute(catalogue->mean.items, sizeof(MeanElements), order, satellites);
    permute(catalogue->osculating.items, sizeof(OsculatingElements), order + satellites, count - satellites);
    free(order);
}
