#include "elements/naming.h"

#include "elements/fields.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *const KIND_WORDS[] = {
    [KIND_SATELLITE] = "satellite", [KIND_COMET] = "comet", [KIND_ASTEROID] = "asteroid"};

/* What is asked for, without any word for its kind. */
typedef struct {
    Kind kind;                /* or KIND_NONE for any */
    char folded[VALUE_SIZE];  /* by text_fold */
    char capitals[NAME_SIZE]; /* as designations are written */
    char key[NAME_SIZE];
} Query;

static Query make_query(const char *text, Kind kind) {
    Query query = {.kind = kind};
    text_fold(text, query.folded, sizeof query.folded);
    name_index_key(text, query.key);
    for (int i = 0; i < NAME_SIZE - 1 && query.folded[i]; i++)
        query.capitals[i] = (char)toupper((unsigned char)query.folded[i]);
    return query;
}

static Query query_after_kind_word(const Query *whole) {
    for (Kind kind = KIND_SATELLITE; kind <= KIND_ASTEROID; kind++) {
        size_t length = strlen(KIND_WORDS[kind]);
        if (text_starts(whole->folded, KIND_WORDS[kind]) && whole->folded[length] == ' ')
            return make_query(whole->folded + length + 1, kind);
    }
    return *whole;
}

static bool allows(const Query *query, Kind kind) { return query->kind == KIND_NONE || query->kind == kind; }

/* The number that a text starts with, in brackets or not; or 0. */
static int leading_number(const char *text) {
    text += *text == '(';
    size_t digits = strspn(text, DIGITS);
    return digits >= 1 && digits <= 9 ? (int)strtol(text, NULL, 10) : 0;
}

static bool is_bare_number(const Query *query) { return !query->folded[strspn(query->folded, DIGITS)]; }

static bool key_fits(const char *key, const Query *query, bool is_whole) {
    return is_whole ? strcmp(key, query->key) == 0 : text_starts(key, query->key);
}

static bool text_fits(const char *text, const Query *query, bool is_whole) {
    char key[NAME_SIZE];
    name_index_key(text, key);
    return key_fits(key, query, is_whole);
}

static NameSearch begin_search(const Catalogue *catalogue, Kind kind, const char *key, bool is_whole) {
    NameSearch search = name_index_search(&catalogue->names, key, is_whole);
    if (kind != KIND_NONE) {
        Rows rows = catalogue_rows(catalogue, kind);
        name_index_narrow(&search, rows.first, rows.end);
    }
    return search;
}

static bool answers_to(const Catalogue *catalogue, int row, const Query *query, bool is_whole) {
    Identity identity = catalogue_identity(catalogue, row);
    Spellings spellings;
    name_index_spell(&identity, catalogue_title(catalogue, row), &spellings);
    for (int i = 0; i < spellings.count; i++)
        if (key_fits(spellings.keys[i], query, is_whole))
            return true;
    return false;
}

/* The satellite that has this famous name, or 0. */
static int famous_number(const Query *query) {
    const char *name = query->folded + (text_starts(query->folded, "the ") ? strlen("the ") : 0);
    for (int i = 0; allows(query, KIND_SATELLITE) && i < FAMOUS_SATELLITE_COUNT; i++) {
        const FamousSatellite *famous = &famous_satellites[i];
        for (int j = 0; j < COUNT(famous->names) && famous->names[j]; j++)
            if (text_same_name(name, famous->names[j]))
                return famous->number;
    }
    return 0;
}

static int find_satellite_by_number(const Catalogue *catalogue, const Query *query) {
    int number = famous_number(query);
    if (!number)
        number = is_bare_number(query) ? leading_number(query->folded) : identity_read_alpha5(query->capitals);
    return allows(query, KIND_SATELLITE) ? catalogue_find_number(catalogue, KIND_SATELLITE, number) : NO_ROW;
}

/* As "2", "(2)", "2 Pallas", "(2) A802 FA" or "2 Pallas (A802 FA)". */
static int find_asteroid_by_number(const Catalogue *catalogue, const Query *query, bool is_whole) {
    int row = catalogue_find_number(catalogue, KIND_ASTEROID, leading_number(query->folded));
    if (row == NO_ROW || !allows(query, KIND_ASTEROID))
        return NO_ROW;
    Identity identity = catalogue_identity(catalogue, row);
    const char *const tails[][2] = {
        {"", ""}, {identity.name, ""}, {identity.designation, ""}, {identity.name, identity.designation}};
    for (int i = 0; i < COUNT(tails); i++) {
        char text[VALUE_SIZE];
        TEXT_SET(text, "%d %s %s", identity.number, tails[i][0], tails[i][1]);
        if (text_fits(text, query, is_whole) || (is_bare_number(query) && *query->folded == '0'))
            return row;
    }
    return NO_ROW;
}

/* Of two that answer to a name, a shipped one is meant; then one whose whole title it is; then the brighter. */
static bool is_likelier(const Catalogue *catalogue, const Query *query, int row, int other) {
    const Orbiter *orbiters = catalogue->orbiters.items;
    if (orbiters[row].is_shipped != orbiters[other].is_shipped)
        return orbiters[row].is_shipped;
    bool is_title = text_same_name(catalogue_title(catalogue, row), query->folded);
    if (is_title != text_same_name(catalogue_title(catalogue, other), query->folded))
        return is_title;
    return catalogue_rank(catalogue, row) < catalogue_rank(catalogue, other);
}

static NameMatch find_by_key(const Catalogue *catalogue, const Query *query) {
    NameMatch match = {.row = find_asteroid_by_number(catalogue, query, true)};
    NameSearch search = begin_search(catalogue, query->kind, query->key, true);
    int last = match.row;
    for (const NameEntry *entry; (entry = name_index_next(&search, INT_MAX));) {
        if (entry->row == last || !answers_to(catalogue, entry->row, query, true))
            continue;
        last = entry->row;
        match.rivals += match.row != NO_ROW;
        if (match.row == NO_ROW || is_likelier(catalogue, query, entry->row, match.row))
            match.row = entry->row;
    }
    return match;
}

/* The MPC's "9P/Tempel" is JPL's "9P/Tempel 1", so the designation decides, if the names start alike. */
static NameMatch find_comet_by_designation(const Catalogue *catalogue, const Identity *asked) {
    Query query = make_query(identity_lasting_designation(asked->designation), KIND_COMET);
    NameMatch match = find_by_key(catalogue, &query);
    if (match.row == NO_ROW)
        return match;
    char given[NAME_SIZE], known[NAME_SIZE];
    name_index_key(asked->name, given);
    name_index_key(catalogue_identity(catalogue, match.row).name, known);
    return text_starts(given, known) || text_starts(known, given) ? match : (NameMatch){.row = NO_ROW};
}

static NameMatch find(const Catalogue *catalogue, Query query) {
    if (!query.key[0])
        return (NameMatch){.row = NO_ROW};
    int satellite = find_satellite_by_number(catalogue, &query);
    int asteroid = is_bare_number(&query) ? find_asteroid_by_number(catalogue, &query, true) : NO_ROW;
    if (satellite != NO_ROW)
        return (NameMatch){.row = satellite, .rivals = asteroid != NO_ROW};
    if (asteroid != NO_ROW)
        return (NameMatch){.row = asteroid};
    if (famous_number(&query))
        query.kind = KIND_SATELLITE; /* and so not the asteroid 2069 Hubble */
    if (*query.folded == '(' && leading_number(query.folded) && query.kind == KIND_NONE &&
        find_asteroid_by_number(catalogue, &query, true) != NO_ROW)
        query.kind = KIND_ASTEROID; /* and so not the satellite with that number */

    NameMatch match = find_by_key(catalogue, &query);
    if (match.row == NO_ROW && query.kind == KIND_COMET && is_bare_number(&query)) {
        TEXT_SET(query.key, "%dp", leading_number(query.folded)); /* comet 1 is 1P */
        return find_by_key(catalogue, &query);
    }
    Identity comet;
    if (match.row == NO_ROW && allows(&query, KIND_COMET) && identity_read_comet(query.capitals, &comet))
        return find_comet_by_designation(catalogue, &comet);
    return match;
}

/* The kind that writes its designations so, or KIND_NONE. */
static Kind kind_by_form(const Query *query) {
    const char *text = query->capitals;
    bool is_famous = famous_number(query) || (is_bare_number(query) && identity_famous_name(leading_number(text)));
    if (is_famous || fields_match(text, "9999 999A") || (fields_match(text, "A") && identity_read_alpha5(text) > 0))
        return KIND_SATELLITE;
    if (identity_read_comet(text, &(Identity){0}) || fields_match(text, "9999 A9"))
        return KIND_COMET;
    if (identity_is_provisional(text) || (*text == '(' && leading_number(text)))
        return KIND_ASTEROID;
    return KIND_NONE;
}

/* As "Halley's Comet", which is folded to "halleys comet". */
static NameMatch find_before_comet(const Catalogue *catalogue, const Query *whole) {
    char name[VALUE_SIZE];
    TEXT_SET(name, "%.*s", (int)(strlen(whole->folded) - strlen(" comet")), whole->folded);
    NameMatch match = find(catalogue, make_query(name, KIND_COMET));
    if (match.row != NO_ROW || !text_ends_in(name, "s"))
        return match;
    name[strlen(name) - 1] = '\0';
    return find(catalogue, make_query(name, KIND_COMET));
}

NameMatch naming_find(const Catalogue *catalogue, const char *text) {
    Query whole = make_query(text, KIND_NONE), query = query_after_kind_word(&whole);
    bool has_kind_word = query.kind != KIND_NONE, ends_in_comet = text_ends_in(whole.folded, " comet");
    NameMatch match = find(catalogue, query);
    if (match.row == NO_ROW && has_kind_word)
        match = find(catalogue, whole); /* the word may be part of a title */
    if (match.row == NO_ROW && ends_in_comet)
        match = find_before_comet(catalogue, &whole);
    match.has_kind_word = has_kind_word;
    match.meant = has_kind_word ? query.kind : ends_in_comet ? KIND_COMET : kind_by_form(&query);
    return match;
}

const char *naming_short(const Catalogue *catalogue, int row, char out[NAME_SIZE]) {
    Identity identity = catalogue_identity(catalogue, row);
    const char *famous = identity.kind == KIND_SATELLITE ? identity_famous_name(identity.number) : NULL;
    bool is_fragment = identity.kind == KIND_COMET && strchr(identity.designation, '-');
    if (famous)
        text_format(out, NAME_SIZE, "%s", famous);
    else if (identity.name[0] && !is_fragment)
        text_format(out, NAME_SIZE, "%s", identity.name);
    else if (identity.designation[0] && identity.kind != KIND_SATELLITE)
        text_format(out, NAME_SIZE, "%s", identity.designation);
    else
        text_format(out, NAME_SIZE, "%s", catalogue_title(catalogue, row));
    return out;
}

const char *naming_exact(const Catalogue *catalogue, int row, char out[NAME_SIZE]) {
    Identity identity = catalogue_identity(catalogue, row);
    const char *word = KIND_WORDS[identity.kind];
    if (identity.number && identity.kind != KIND_COMET)
        text_format(out, NAME_SIZE, "%s %d", word, identity.number);
    else
        text_format(out, NAME_SIZE, "%s %s", word, identity.designation[0] ? identity.designation : identity.name);
    return out;
}

/* The best rows so far. The first few were named in full, and stay in front. */
typedef struct {
    int *rows;
    int count, most, pinned;
} Shortlist;

static void shortlist_add(Shortlist *list, const Catalogue *catalogue, int row) {
    for (int i = 0; i < list->count; i++)
        if (list->rows[i] == row)
            return;
    int place = list->count;
    while (place > list->pinned && catalogue_rank(catalogue, row) < catalogue_rank(catalogue, list->rows[place - 1]))
        place--;
    if (place == list->most)
        return;
    list->count += list->count < list->most;
    memmove(list->rows + place + 1, list->rows + place, (size_t)(list->count - 1 - place) * sizeof *list->rows);
    list->rows[place] = row;
}

static void shortlist_pin(Shortlist *list, const Catalogue *catalogue, int row) {
    if (row != NO_ROW)
        shortlist_add(list, catalogue, row);
    list->pinned = list->count;
}

/* Only a row with a lower rank than this can still get in. */
static int rank_to_beat(const Shortlist *list, const Catalogue *catalogue) {
    if (list->count < list->most)
        return INT_MAX;
    return list->pinned == list->most ? INT_MIN : catalogue_rank(catalogue, list->rows[list->count - 1]);
}

static void add_famous(Shortlist *list, const Catalogue *catalogue, const Query *query) {
    for (int i = 0; allows(query, KIND_SATELLITE) && i < FAMOUS_SATELLITE_COUNT; i++) {
        const FamousSatellite *famous = &famous_satellites[i];
        int row = catalogue_find_number(catalogue, KIND_SATELLITE, famous->number);
        for (int j = 0; row != NO_ROW && j < COUNT(famous->names) && famous->names[j]; j++)
            if (text_fits(famous->names[j], query, false))
                shortlist_add(list, catalogue, row);
    }
}

int naming_starting(const Catalogue *catalogue, const char *text, int *rows, int most) {
    Query whole = make_query(text, KIND_NONE), query = query_after_kind_word(&whole);
    if (!query.key[0] || most <= 0)
        return 0;
    Shortlist list = {.most = most};
    list.rows = rows;
    shortlist_pin(&list, catalogue, naming_find(catalogue, text).row);
    shortlist_pin(&list, catalogue, find_asteroid_by_number(catalogue, &query, false));
    add_famous(&list, catalogue, &query);
    NameSearch search = begin_search(catalogue, query.kind, query.key, false);
    for (const NameEntry *entry; (entry = name_index_next(&search, rank_to_beat(&list, catalogue)));)
        if (answers_to(catalogue, entry->row, &query, false))
            shortlist_add(&list, catalogue, entry->row);
    return list.count;
}

/* After a word for a kind, the guess has that word too. */
static void offer_name(Nearest *nearest, const Query *query, const char *name) {
    char guess[NAME_SIZE];
    bool has_word = query->kind != KIND_NONE;
    TEXT_SET(guess, "%s%s%s", has_word ? KIND_WORDS[query->kind] : "", has_word ? " " : "", name);
    if (!text_same_name(guess, nearest->given)) /* "Hubble" is a comet's name too, but it has not found one */
        nearest_offer(nearest, guess);
}

static void offer_row(Nearest *nearest, const Catalogue *catalogue, const Query *query, int row) {
    Identity identity = catalogue_identity(catalogue, row);
    if (identity.name[0])
        offer_name(nearest, query, identity.name);
    if (identity.kind == KIND_COMET && identity.designation[0])
        offer_name(nearest, query, identity.designation);
}

/* The names that are tried have the same first letter. A slip in a number cannot be guessed. */
void naming_offer_guess(const Catalogue *catalogue, Nearest *nearest) {
    enum { MOST_TRIED = 5000 };
    Query whole = make_query(nearest->given, KIND_NONE), query = query_after_kind_word(&whole);
    if (!query.key[0] || leading_number(query.key))
        return;
    for (int i = 0; allows(&query, KIND_SATELLITE) && i < FAMOUS_SATELLITE_COUNT; i++)
        if (catalogue_find_number(catalogue, KIND_SATELLITE, famous_satellites[i].number) != NO_ROW)
            offer_name(nearest, &query, famous_satellites[i].names[0]);
    NameSearch search = begin_search(catalogue, query.kind, (char[]){query.key[0], '\0'}, false);
    const NameEntry *entry;
    for (int tried = 0; tried < MOST_TRIED && (entry = name_index_next(&search, INT_MAX)); tried++)
        offer_row(nearest, catalogue, &query, entry->row);
}
