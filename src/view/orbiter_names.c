#include "view/orbiter_names.h"

#include "base/os.h"
#include "base/shell.h"
#include "elements/naming.h"
#include "elements/orbiter.h"

#include <stdlib.h>
#include <string.h>

/* Even with no elements, a text shows what kind of thing it means. */
static NameMatch match_of(const System *system, const char *text) {
    return naming_find(system->elements ? &system->elements->catalogue : &(Catalogue){0}, text);
}

Subject orbiter_names_subject(const System *system, int row) {
    int body = orbiter_as_body(system, row);
    return body != NO_BODY ? subject_of_body(body) : (Subject){orbiter_at(system, row)->kind, NO_BODY, row};
}

Subject orbiter_names_find(const System *system, const char *text) {
    int row = system->elements ? match_of(system, text).row : NO_ROW;
    return row == NO_ROW ? NO_SUBJECT : orbiter_names_subject(system, row);
}

bool orbiter_names_is_meant(const System *system, const char *text) {
    NameMatch match = match_of(system, text);
    return system->elements &&
           (match.meant != KIND_NONE || (match.row != NO_ROW && orbiter_is_well_known(system, match.row)));
}

bool orbiter_names_refuse(const System *system, const char *text, Error *error) {
    NameMatch match = match_of(system, text);
    if (match.meant == KIND_NONE)
        return false;
    const char *kind = subject_kind(system, (Subject){.kind = match.meant});
    if (!system->elements) {
        error_set(error, STATUS_BAD_INPUT, "%ss such as \"%.200s\" are in the real sky; give --at, or --system solar",
                  kind, text);
        return true;
    }
    /* Asteroids are too many to fetch, so the one that is wanted is named. */
    const char *space = match.has_kind_word ? strchr(text, ' ') : NULL;
    const char *name = match.meant != KIND_ASTEROID ? "" : space ? space + 1 : text;
    Text command = {0};
    text_add(&command, "vantage fetch %ss%s", kind, *name ? " " : "");
    if (*name && shell_can_quote(os_facts.shell, name))
        shell_add_word(&command, os_facts.shell, name, "");
    error_set(error, STATUS_BAD_INPUT,
              "there are no elements for \"%.200s\"; run `%.300s`, or give a file to --elements", text, command.items);
    if (!TEXT_SET(error->lacks, "%ss%s%s", kind, *name ? " " : "", name))
        error->lacks[0] = '\0';
    free(command.items);
    return true;
}

void orbiter_names_note(const System *system, const char *text, Subject found, Notes *notes) {
    if (!system->elements || found.kind == KIND_BODY)
        return;
    NameMatch match = match_of(system, text);
    char title[NAME_SIZE], other[NAME_SIZE];
    subject_title(system, found, title);
    Kind rival = match.row == NO_ROW ? match.meant : orbiter_at(system, match.row)->kind;
    const char *kind = subject_kind(system, (Subject){.kind = rival});
    Subject feature = subject_find_feature(system, text, NO_BODY);
    if (!subject_is_orbiter(found) && rival != KIND_NONE)
        notes_add(notes, "took %s, the %s; for the %s, give \"%s %.80s\"", title, subject_kind(system, found), kind,
                  kind, text);
    else if (subject_is_orbiter(found) && feature.kind)
        notes_add(notes, "took the %s %s; for the %s, give \"%s\"", kind, title, subject_kind(system, feature),
                  subject_name(system, feature, NO_BODY, other));
    else if (subject_is_orbiter(found) && match.rivals > 0)
        notes_add(notes, "took %s, one of %d of that name; `vantage list %ss` shows the others", title,
                  match.rivals + 1, kind);
}
