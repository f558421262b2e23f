#include "elements/reader.h"

#include "elements/fields.h"
#include "elements/json_file.h"
#include "elements/mpc_asteroids.h"
#include "elements/mpc_comets.h"
#include "elements/omm.h"
#include "elements/tle.h"

#include <stdlib.h>
#include <string.h>

/* A kind of file that is made of lines. */
typedef struct {
    bool (*knows_line)(const char *line);
    void (*read)(Intake *intake);
} Format;

static const Format formats[] = {
    {tle_knows_line, tle_read},
    {mpc_asteroids_knows_line, mpc_asteroids_read},
    {mpc_comets_knows_line, mpc_comets_read},
    {omm_knows_line, omm_read_csv},
};

static bool is_markup(const char *start) { return start[strspn(start, " \t\r\n")] == '<'; }

/* The first line that any kind knows decides, since a title, a page of prose or a bad row may come before it. */
static const Format *find_format(const char *start) {
    const Format *found = NULL;
    char *copy = memory_copy_text(is_markup(start) ? "" : start), *rest = copy;
    for (char *line; !found && (line = text_split(&rest, '\n'));) {
        line[strcspn(line, "\r")] = '\0';
        line = fields_bare_line(line);
        for (int i = 0; !found && !fields_is_remark(line) && i < COUNT(formats); i++)
            if (formats[i].knows_line(line))
                found = &formats[i];
    }
    free(copy);
    return found;
}

/* Says what the file is instead, as far as that can be told. */
static void refuse_unknown(Stream *stream) {
    const char *start = text_get(&stream->block);
    start += strspn(start, " \t\r\n");
    char line[VALUE_SIZE];
    TEXT_SET(line, "%.*s", (int)strcspn(start, "\r\n"), start);
    Identity printable = {0};
    identity_set_name(&printable, line);
    if (!*start)
        stream_fail(stream, "it is empty");
    else if (strstr(start, "CCSDS_OMM_VERS") && (is_markup(start) ? strstr(start, "<omm") : strchr(line, '=')))
        stream_fail(stream, "it is an OMM in %s; ask for it as CSV or JSON", is_markup(start) ? "XML" : "KVN");
    else if (is_markup(start))
        stream_fail(stream, "it is a web page or XML, and not a file of orbital elements");
    else
        stream_fail(stream,
                    "it starts \"%s\", and holds no orbital elements as TLE, OMM (CSV or JSON), the Minor Planet "
                    "Center's comets or MPCORB, or JPL's JSON",
                    printable.name);
}

static void read_any(Intake *intake) {
    const char *start = text_get(&intake->stream.block);
    if (json_file_is_json(start)) {
        json_file_read(intake);
        return;
    }
    const Format *format = find_format(start);
    if (format)
        format->read(intake);
    else
        refuse_unknown(&intake->stream);
}

static bool check_outcome(const Intake *intake, Error *error) {
    const FileReport *report = intake->report;
    if (intake->stream.has_failed)
        return error_input(error, "%s: %s", intake->path, intake->stream.failure.message);
    if (report->satellites + report->comets + report->asteroids > 0)
        return true;
    if (!report->bad_rows)
        return error_input(error, "%s: it has no rows of elements", intake->path);
    error_set(error, STATUS_BAD_INPUT, "%s", report->complaints[0]);
    error->located = true;
    if (report->bad_rows > 1)
        error_append(error, "; none of its %d rows is good", report->bad_rows);
    return false;
}

bool reader_add_file(Catalogue *catalogue, const char *path, ElementsSource source, FileReport *report, Error *error) {
    const Catalogue before = *catalogue;
    *report = (FileReport){0};
    Intake intake = {.catalogue = catalogue, .path = path, .source = source, .report = report};
    stream_open(&intake.stream, path, ELEMENTS_MOST_BYTES);
    if (!intake.stream.has_failed)
        read_any(&intake);
    bool is_good = check_outcome(&intake, error);
    stream_close(&intake.stream);
    if (!is_good) {
        catalogue->orbiters.count = before.orbiters.count;
        catalogue->mean.count = before.mean.count;
        catalogue->osculating.count = before.osculating.count;
        catalogue->outgassing.count = before.outgassing.count;
        catalogue->texts.count = before.texts.count;
        report->satellites = report->comets = report->asteroids = 0;
    }
    return is_good;
}

/* One that is too large is still known, so that reading it can say what the limit is. */
bool reader_knows_file(const char *path) {
    Stream stream;
    stream_open(&stream, path, INT64_MAX);
    const char *start = stream.has_failed ? "" : text_get(&stream.block);
    bool is_known = json_file_is_json(start) ? json_file_has_elements(start) : find_format(start) != NULL;
    stream_close(&stream);
    return is_known;
}
