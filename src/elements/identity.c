#include "elements/identity.h"

#include "elements/fields.h"

#include <stdlib.h>
#include <string.h>

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define NAMELESS_SATELLITE "NORAD "

const FamousSatellite famous_satellites[FAMOUS_SATELLITE_COUNT] = {
    {25544, {"ISS", "International Space Station", "space station"}},
    {48274, {"Tiangong", "CSS", "Chinese Space Station", "Tiangong space station"}},
    {20580, {"Hubble", "HST", "Hubble Space Telescope", "Hubble telescope"}},
};

const char *identity_famous_name(int satellite_number) {
    for (int i = 0; i < FAMOUS_SATELLITE_COUNT; i++)
        if (famous_satellites[i].number == satellite_number)
            return famous_satellites[i].names[0];
    return NULL;
}

/* Copies whole characters from before `end`, with one space for each run of spaces, stray bytes and control codes. */
static void copy_printable(const char *text, const char *end, char *out, size_t size) {
    size_t used = 0;
    while (text < end) {
        if (*text > ' ' && *text <= '~' && used + 1 < size) { /* as nearly every character is */
            out[used++] = *text++;
            continue;
        }
        const char *start = text;
        uint32_t c = text_next(&text);
        size_t length = (size_t)(text - start);
        if (used + length >= size)
            break;
        if (c > ' ' && (c < 0x7F || c > 0xA0) && c != 0xFFFD)
            while (start < text)
                out[used++] = *start++;
        else if (used && out[used - 1] != ' ')
            out[used++] = ' ';
    }
    out[used && out[used - 1] == ' ' ? used - 1 : used] = '\0';
}

void identity_set_name(Identity *identity, const char *text) {
    copy_printable(text, text + strlen(text), identity->name, sizeof identity->name);
}

void identity_set_designation(Identity *identity, const char *text) {
    copy_printable(text, text + strlen(text), identity->designation, sizeof identity->designation);
}

/* Cuts "Pallas (A802 FA)" in two, and returns what was in the brackets; or NULL if it does not end in any. */
static char *split_brackets(char *text) {
    char *open = strchr(text, '('), *last = open ? open + strlen(open) - 1 : NULL;
    if (!open || *last != ')')
        return NULL;
    *open = *last = '\0';
    return open + 1;
}

/* The length of the "-B", "-BU" or "-P1" that marks a fragment, if the text starts with one. */
static size_t fragment_length(const char *text) {
    size_t letters = *text == '-' ? strspn(text + 1, CAPITALS) : 0;
    return letters == 1 || letters == 2 ? 1 + letters + (text[1 + letters] >= '1' && text[1 + letters] <= '9') : 0;
}

/* The MPC writes a fragment as "73P-B/Schwassmann-Wachmann", and JPL as "73P/Schwassmann-Wachmann 3-B". */
static bool read_numbered_comet(char *text, Identity *identity) {
    size_t digits = strspn(text, DIGITS);
    if (digits < 1 || digits > 4 || !text[digits] || !strchr("PDI", text[digits]))
        return false;
    size_t length = digits + 1 + fragment_length(text + digits + 1);
    if (text[length] && text[length] != '/' && text[length] != ' ')
        return false;
    char *name = text + length + (text[length] != '\0'), *bracketed = split_brackets(name);
    if (bracketed && !strchr(bracketed, '/'))
        name = bracketed; /* as in "1P/1982 U1 (Halley)" */
    char *dash = strrchr(name, '-');
    bool ends_in_fragment = length == digits + 1 && dash && fragment_length(dash) == strlen(dash);
    TEXT_SET(identity->designation, "%.*s%s", (int)length, text, ends_in_fragment ? dash : "");
    if (ends_in_fragment)
        *dash = '\0';
    identity->number = (int)strtol(text, NULL, 10);
    identity_set_name(identity, name);
    return true;
}

/* A letter for its class, the year, the half-month's letter, and its place among that half-month's finds. */
static bool read_unnumbered_comet(char *text, Identity *identity) {
    if (!fields_match(text, "A/") || !strchr("CPDXAI", text[0]))
        return false;
    char *year = text + 2 + (text[2] == '-'), *year_end = year + strspn(year, DIGITS);
    char *order = year_end + (*year_end == ' '), *end = order + strspn(order, CAPITALS);
    if (year_end == year || year_end - year > 4 || end == order || end - order > 2)
        return false;
    end += strspn(end, DIGITS);
    end += fragment_length(end);
    if (*end && *end != ' ' && *end != '(')
        return false;
    TEXT_SET(identity->designation, "%.*s %.*s", (int)(year_end - text), text, (int)(end - order), order);
    const char *bracketed = split_brackets(end);
    identity_set_name(identity, bracketed ? bracketed : end);
    return true;
}

bool identity_read_comet(const char *text, Identity *identity) {
    char copy[VALUE_SIZE] = "";
    copy_printable(text, text + strlen(text), copy, sizeof copy);
    *identity = (Identity){.kind = KIND_COMET};
    return read_numbered_comet(copy, identity) || read_unnumbered_comet(copy, identity);
}

bool identity_is_provisional(const char *text) {
    if (fields_match(text, "9999 P-L") || fields_match(text, "9999 T-9")) /* the four Palomar-Leiden surveys */
        return !text[8];
    return (fields_match(text, "9999 AA") || fields_match(text, "A999 AA")) && !text[7 + strspn(text + 7, DIGITS)];
}

/* Steps over the "2 " or "(2) " before a minor planet's name. */
static char *take_number(char *text, int *number) {
    bool is_bracketed = *text == '(';
    char *digits = text + is_bracketed, *end = digits + strspn(digits, DIGITS);
    if (end == digits || end - digits > 9 || (is_bracketed ? *end != ')' : *end && *end != ' '))
        return text;
    *number = (int)strtol(digits, NULL, 10);
    end += is_bracketed;
    return end + (*end == ' ');
}

Identity identity_read_small_body(const char *text) {
    char copy[VALUE_SIZE] = "";
    copy_printable(text, text + strlen(text), copy, sizeof copy);
    Identity identity = {.kind = KIND_COMET};
    if (read_numbered_comet(copy, &identity) || read_unnumbered_comet(copy, &identity))
        return identity;

    identity.kind = KIND_ASTEROID;
    char *rest = identity_is_provisional(copy) ? copy : take_number(copy, &identity.number);
    char *bracketed = split_brackets(rest);
    if (bracketed && !identity.number && read_unnumbered_comet(bracketed, &identity))
        identity.kind = KIND_COMET; /* JPL lists "(A/2018 W3)" with the asteroids, and the MPC with the comets */
    else if (bracketed)
        identity_set_designation(&identity, bracketed);
    if (identity_is_provisional(rest))
        identity_set_designation(&identity, rest);
    else
        identity_set_name(&identity, rest);
    return identity;
}

int identity_read_alpha5(const char *text) {
    static const char FIRST[] = DIGITS "ABCDEFGHJKLMNPQRSTUVWXYZ"; /* without I and O, which look like digits */
    if (!fields_match(text, "?9999") || text[5] || !strchr(FIRST, text[0]))
        return -1;
    return (int)(strchr(FIRST, text[0]) - FIRST) * 10000 + (int)strtol(text + 1, NULL, 10);
}

void identity_write_title(const Identity *identity, char out[NAME_SIZE]) {
    const char *name = identity->name, *designation = identity->designation;
    int number = identity->number;
    if (identity->kind == KIND_SATELLITE && !*name && identity_famous_name(number))
        text_format(out, NAME_SIZE, "%s", identity_famous_name(number));
    else if (identity->kind == KIND_SATELLITE && !*name && number)
        text_format(out, NAME_SIZE, NAMELESS_SATELLITE "%d", number);
    else if (identity->kind == KIND_ASTEROID && number && *name)
        text_format(out, NAME_SIZE, "%d %s", number, name);
    else if (identity->kind == KIND_ASTEROID && number)
        text_format(out, NAME_SIZE, "(%d)%s%s", number, *designation ? " " : "", designation);
    else if (identity->kind == KIND_COMET && *name && *designation)
        text_format(out, NAME_SIZE, number ? "%s/%s" : "%s (%s)", designation, name);
    else
        text_format(out, NAME_SIZE, "%s", *name ? name : designation);
}

Identity identity_from_title(Kind kind, int number, const char *title, const char *designation) {
    Identity identity = {.kind = kind, .number = number};
    size_t length = strlen(designation);
    memcpy(identity.designation, designation, length + 1);
    const char *name = title, *end = title + strlen(title);
    if (strcmp(title, designation) == 0 || (kind == KIND_ASTEROID && number && *title == '(') ||
        (kind == KIND_SATELLITE && number && text_starts(title, NAMELESS_SATELLITE))) {
        name = end;
    } else if (kind == KIND_ASTEROID && number) {
        name += strspn(title, DIGITS);
    } else if (kind == KIND_COMET && length) {
        name += length + strlen(number ? "/" : " (");
        end -= number ? 0 : strlen(")");
    }
    copy_printable(name, end, identity.name, sizeof identity.name);
    return identity;
}

const char *identity_lasting_designation(const char *designation) {
    /* The MPC lists the interstellar objects by number, and JPL by their first designations. */
    static const char *const interstellar[][2] = {{"1I", "2017 U1"}, {"2I", "2019 Q4"}, {"3I", "2025 N1"}};
    for (int i = 0; i < COUNT(interstellar); i++)
        if (strcmp(designation, interstellar[i][0]) == 0)
            return interstellar[i][1];
    return fields_match(designation, "A/") ? designation + 2 : designation;
}
