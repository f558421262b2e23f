#include "fetch/element_check.h"

#include "elements/naming.h"

#include <stdlib.h>
#include <string.h>

enum { ISS_NUMBER = 25544 };
/* The columns at which the name ends, in the Minor Planet Center's export formats. Nothing after it is read. */
enum { COMET_NAME_END = 158, ASTEROID_NAME_END = 194 };

static int compare_days(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double median_epoch(const Catalogue *catalogue) {
    int count = 0;
    double *epochs = memory_zeroed((size_t)catalogue->mean.count + (size_t)catalogue->osculating.count, sizeof *epochs);
    for (int i = 0; i < catalogue->mean.count; i++)
        epochs[count++] = catalogue->mean.items[i].epoch_days;
    for (int i = 0; i < catalogue->osculating.count; i++)
        epochs[count++] = catalogue->osculating.items[i].epoch_days;
    qsort(epochs, (size_t)count, sizeof *epochs, compare_days);
    double median = epochs[count / 2];
    free(epochs);
    return median;
}

bool element_check_read(const char *path, Contents *contents, Error *error) {
    Catalogue catalogue = {0};
    *contents = (Contents){0};
    bool ok = reader_add_file(&catalogue, path, SOURCE_FETCHED, &contents->report, error);
    if (ok) {
        catalogue_finish(&catalogue);
        contents->epoch_days = median_epoch(&catalogue);
        TEXT_SET(contents->title, "%s", catalogue_title(&catalogue, 0));
        naming_exact(&catalogue, 0, contents->example);
        Rows satellites = catalogue_rows(&catalogue, KIND_SATELLITE);
        for (int row = satellites.first; row < satellites.end; row++)
            contents->has_iss |= catalogue.orbiters.items[row].number == ISS_NUMBER;
    }
    catalogue_free(&catalogue);
    return ok;
}

static int count_commas(const char *line) {
    int commas = 0;
    for (; *line && *line != '\n'; line++)
        commas += *line == ',';
    return commas;
}

/* A last line that has no line end may still be whole. JSON that is cut short cannot be read at all. */
static bool ends_inside_a_row(const char *body, ReplyForm form) {
    const char *line_end = strrchr(body, '\n'), *last = line_end ? line_end + 1 : body;
    if (!*last)
        return false;
    switch (form) {
    case SATELLITE_CSV: return count_commas(last) < count_commas(body);
    case COMET_COLUMNS: return strlen(last) < COMET_NAME_END;
    case ASTEROID_COLUMNS: return strlen(last) < ASTEROID_NAME_END;
    default: return false;
    }
}

static int count_expected(const FileReport *report, ReplyForm form) {
    switch (form) {
    case SATELLITE_CSV: return report->satellites;
    case COMET_COLUMNS: return report->comets;
    case ASTEROID_COLUMNS: return report->asteroids;
    default: return report->comets + report->asteroids;
    }
}

bool element_check_reply(const char *path, const Text *body, ReplyForm form, Contents *contents, Error *error) {
    if (body->count == 0)
        return error_system(error, "it is empty");
    if (!element_check_read(path, contents, error))
        return false;
    int good = contents_count(contents), bad = contents->report.bad_rows;
    if (count_expected(&contents->report, form) != good)
        return error_system(error, "it holds another kind of thing, such as %s", contents->title);
    if (ends_inside_a_row(text_get(body), form))
        return error_system(error, "it is cut short");
    return bad < good || error_system(error, "%d of its %d rows are bad", bad, bad + good);
}
