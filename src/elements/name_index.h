/* An index of what a million things are called. It holds no names, but 16 bytes for each, which are enough to rule out
 * nearly all the others. So it is made with no sorting, and searched from end to end in a millisecond or two. */
#pragma once
#include "elements/identity.h"

/* The form in which these names are compared: as text_fold gives it, less spaces, slashes and brackets. */
void name_index_key(const char *text, char key[NAME_SIZE]);

/* The keys that one thing answers to. */
typedef struct {
    char keys[6][NAME_SIZE];
    int count;
} Spellings;

/* A numbered asteroid's title is not among them, since it is found by its number. */
void name_index_spell(const Identity *identity, const char *title, Spellings *spellings);

typedef struct {
    uint64_t start; /* the key's first eight bytes */
    int row;
    uint16_t hash; /* of the whole key */
    int16_t rank;  /* see catalogue_rank */
} NameEntry;

typedef ARRAY(NameEntry) NameBucket;

enum { NAME_BUCKETS = 128 };

/* All zero is empty. Keys with the same first letter are in one bucket, in the order of their rows. */
typedef struct {
    NameBucket buckets[NAME_BUCKETS];
} NameIndex;

void name_index_add(NameIndex *index, const char *key, int row, int rank);
void name_index_free(NameIndex *index);

typedef struct {
    const NameBucket *bucket;
    int next, end;
    NameEntry wanted;
    uint64_t mask;
    bool is_whole;
} NameSearch;

/* For the entries that may have this key; or, unless `is_whole`, a key that starts with it. */
NameSearch name_index_search(const NameIndex *index, const char *key, bool is_whole);
/* Leaves out all but the rows from `first_row` up to, but without, `end_row`. */
void name_index_narrow(NameSearch *search, int first_row, int end_row);
/* The next of them whose rank is lower than `rank`, or NULL. The caller makes sure by spelling that row. */
const NameEntry *name_index_next(NameSearch *search, int rank);
