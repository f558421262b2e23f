#include "view/orbiter_names.h"

#include "elements/orbiter.h"

bool orbiter_names_is_meant(const System *system, const char *text) {
    NameMatch match = orbiter_match(system, text);
    return system->elements &&
           (match.meant != KIND_NONE || (match.row != NO_ROW && orbiter_is_well_known(system, match.row)));
}

void orbiter_names_note(const System *system, const char *text, Subject found, Notes *notes) {
    if (!system->elements || found.kind == KIND_BODY)
        return;
    NameMatch match = orbiter_match(system, text);
    char title[NAME_SIZE], other[NAME_SIZE];
    subject_title(system, found, title);
    Kind rival = match.row == NO_ROW ? match.meant : orbiter_at(system, match.row)->kind;
    const char *kind = orbiter_kind_name(rival);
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
