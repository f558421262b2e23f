/* What a file of elements holds, and whether one that has just come is fit for the store. */
#pragma once
#include "elements/reader.h"

typedef struct {
    FileReport report;
    double epoch_days;       /* the median of its sets' epochs */
    bool has_iss;            /* the International Space Station */
    char title[NAME_SIZE];   /* of the first thing in it */
    char example[NAME_SIZE]; /* a text with which `look` finds that */
} Contents;

static inline int contents_count(const Contents *contents) {
    return contents->report.satellites + contents->report.comets + contents->report.asteroids;
}

/* Fails as reader_add_file does. */
bool element_check_read(const char *path, Contents *contents, Error *error);

/* What a service is known to send. */
typedef enum { SATELLITE_CSV, COMET_COLUMNS, ASTEROID_COLUMNS, SMALL_BODY_JSON } ReplyForm;

/* Reads a reply that is in the file at `path`, and whose bytes are `body`. It also fails if that is cut short, is of
 * another kind, or has as many bad rows as good ones. */
bool element_check_reply(const char *path, const Text *body, ReplyForm form, Contents *contents, Error *error);
