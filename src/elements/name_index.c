#include "elements/name_index.h"

#include "elements/fields.h"

#include <stdlib.h>
#include <string.h>

void name_index_key(const char *text, char key[NAME_SIZE]) {
    char folded[VALUE_SIZE];
    text_fold(text, folded, sizeof folded);
    int used = 0;
    for (const char *at = folded; *at && used < NAME_SIZE - 1; at++)
        if (*at != ' ' && *at != '/' && *at != '(' && *at != ')' && *at != '`')
            key[used++] = *at;
    key[used] = '\0';
}

static void add(Spellings *spellings, const char *text) {
    char *key = spellings->keys[spellings->count];
    if (!*text)
        return;
    name_index_key(text, key);
    for (int i = 0; i < spellings->count; i++)
        if (strcmp(spellings->keys[i], key) == 0)
            return;
    spellings->count += *key != '\0';
}

/* "ISS (ZARYA)" is also "ISS" and "ZARYA". */
static void add_parts_of_satellite(Spellings *spellings, const Identity *identity) {
    char text[NAME_SIZE];
    TEXT_SET(text, "%s", identity->name);
    char *rest = text;
    add(spellings, text_split(&rest, '('));
    if (rest)
        add(spellings, text_split(&rest, ')'));
    TEXT_SET(text, "%.0d", identity->number);
    add(spellings, text);
}

/* "C/2020 F3" is also "2020 F3". JPL's "Tempel 1" is the MPC's "Tempel". */
static void add_parts_of_comet(Spellings *spellings, const Identity *identity) {
    add(spellings, identity_lasting_designation(identity->designation));
    char name[NAME_SIZE];
    TEXT_SET(name, "%s", identity->name);
    char *space = strrchr(name, ' ');
    if (space && !space[1 + strspn(space + 1, DIGITS)]) {
        *space = '\0';
        add(spellings, name);
    }
}

void name_index_spell(const Identity *identity, const char *title, Spellings *spellings) {
    spellings->count = 0;
    add(spellings, identity->name);
    add(spellings, identity->designation);
    if (identity->kind == KIND_ASTEROID)
        return;
    add(spellings, title);
    if (identity->kind == KIND_SATELLITE)
        add_parts_of_satellite(spellings, identity);
    else
        add_parts_of_comet(spellings, identity);
}

static NameEntry entry_of(const char *key) {
    NameEntry entry = {0};
    for (int i = 0; key[i]; i++) {
        if (i < (int)sizeof entry.start)
            entry.start |= (uint64_t)(uint8_t)key[i] << 8 * i;
        entry.hash = (uint16_t)(entry.hash * 31 + (uint8_t)key[i]);
    }
    return entry;
}

void name_index_add(NameIndex *index, const char *key, int row, int rank) {
    NameEntry entry = entry_of(key);
    entry.row = row;
    entry.rank = (int16_t)rank;
    *ARRAY_PUSH(index->buckets[entry.start % NAME_BUCKETS]) = entry;
}

void name_index_free(NameIndex *index) {
    for (int i = 0; i < NAME_BUCKETS; i++)
        free(index->buckets[i].items);
    *index = (NameIndex){0};
}

NameSearch name_index_search(const NameIndex *index, const char *key, bool is_whole) {
    NameSearch search = {.wanted = entry_of(key), .mask = UINT64_MAX, .is_whole = is_whole};
    search.bucket = &index->buckets[search.wanted.start % NAME_BUCKETS];
    if (!is_whole && strlen(key) < sizeof search.mask)
        search.mask = ((uint64_t)1 << 8 * strlen(key)) - 1;
    search.end = search.bucket->count;
    return search;
}

/* The first entry whose row is not before this one, by bisection. */
static int first_from(const NameBucket *bucket, int row) {
    int low = 0, high = bucket->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (bucket->items[middle].row < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void name_index_narrow(NameSearch *search, int first_row, int end_row) {
    search->next = first_from(search->bucket, first_row);
    search->end = first_from(search->bucket, end_row);
}

const NameEntry *name_index_next(NameSearch *search, int rank) {
    for (int i = search->next; i < search->end; i++) {
        const NameEntry *entry = &search->bucket->items[i];
        if (entry->rank < rank && (entry->start & search->mask) == search->wanted.start &&
            (!search->is_whole || entry->hash == search->wanted.hash)) {
            search->next = i + 1;
            return entry;
        }
    }
    return NULL;
}
