#include "world/places.h"

#include "base/file.h"
#include "base/table.h"

#include <stdlib.h>
#include <string.h>

bool places_load(Places *places, Error *error) {
    if (places->towns.count)
        return true;
    places->text.count = places->regions.count = 0;
    if (!file_read_shipped("assets/places.tsv", &places->text, error) ||
        !file_read_shipped("assets/regions.tsv", &places->regions, error))
        return false;
    char *cell[5];
    for (char *rest = strchr(places->text.items, '\n'); table_row(&rest, cell, COUNT(cell));) {
        Place *place = ARRAY_PUSH(places->towns);
        *place = (Place){cell[0], cell[1], cell[2], {strtod(cell[3], NULL), strtod(cell[4], NULL)}, ""};
        text_fold(place->name, place->key, sizeof place->key);
    }
    return true;
}

void places_free(Places *places) {
    free(places->towns.items);
    free(places->text.items);
    free(places->regions.items);
    *places = (Places){0};
}

const char *place_title(const Place *place, char out[NAME_SIZE]) {
    text_format(out, NAME_SIZE, "%s, %s%s%s", place->name, place->region, *place->region ? ", " : "", place->country);
    return out;
}

/* Whether regions.tsv gives `name` to `code`: a country such as FR, or a region such as US-OR. */
static bool code_has_name(const Places *places, const char *code, const char *name) {
    char start[NAME_SIZE], listed[NAME_SIZE];
    TEXT_SET(start, "\n%s\t", code);
    for (const char *at = text_get(&places->regions); (at = strstr(at, start));) {
        at += strlen(start);
        TEXT_SET(listed, "%.*s", (int)strcspn(at, "\n"), at);
        if (text_same_name(listed, name))
            return true;
    }
    return false;
}

static bool lies_in(const Places *places, const Place *place, const char *area) {
    char region[NAME_SIZE];
    TEXT_SET(region, "%s-%s", place->country, place->region);
    return text_same_name(area, place->country) || text_same_name(area, place->region) ||
           code_has_name(places, place->country, area) || code_has_name(places, region, area);
}

/* `key` is the folded text. "Washington" and "New York" also name "Washington, D.C." and "New York City". */
static bool fits(const Places *places, const Place *place, const char *key) {
    size_t length = strcspn(key, ",");
    length -= length && key[length - 1] == ' ';
    const char *tail = place->key + strnlen(place->key, length);
    if (strncmp(place->key, key, length) != 0 || (*tail && *tail != ',' && strcmp(tail, " city") != 0))
        return false;
    char areas[VALUE_SIZE], *rest = strchr(key, ',') ? areas : NULL;
    TEXT_SET(areas, "%s", rest ? strchr(key, ',') + 1 : "");
    for (const char *area; (area = text_split(&rest, ','));)
        if (!lies_in(places, place, area))
            return false;
    return true;
}

static const Place *largest_fit(const Places *places, const char *key, int *matches) {
    const Place *found = NULL;
    *matches = 0;
    for (int i = 0; i < places->towns.count; i++)
        if (fits(places, &places->towns.items[i], key) && ++*matches == 1)
            found = &places->towns.items[i];
    return found;
}

const Place *places_find(const Places *places, const char *text, int *matches, Error *error) {
    char key[VALUE_SIZE], title[NAME_SIZE];
    text_fold(text, key, sizeof key);
    const Place *found = largest_fit(places, key, matches);
    char *last_space = strrchr(key, ' ');
    if (!found && last_space && !strchr(key, ',')) { /* "Portland ME" */
        *last_space = ',';
        found = largest_fit(places, key, matches);
        *last_space = ' ';
    }
    if (found)
        return found;

    key[strcspn(key, ",")] = '\0';
    error_set(error, STATUS_BAD_INPUT, "no town named \"%.200s\"", text);
    found = largest_fit(places, key, matches);
    Nearest nearest = {.given = key};
    for (int i = 0; places->towns.items && i < places->towns.count && !found; i++)
        nearest_offer(&nearest, places->towns.items[i].name);
    if (found)
        error_append(error, "; did you mean \"%s\"?", place_title(found, title));
    else
        nearest_suggest(&nearest, error);
    error_append(error, " (see `vantage list places`, or give LAT,LON)");
    return NULL;
}
