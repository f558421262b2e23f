#include "elements/json_file.h"

#include "elements/jpl.h"
#include "elements/json_stream.h"
#include "elements/omm.h"

#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r\n"

/* The name of a satellite may start with a bracket too. */
bool json_file_is_json(const char *start) {
    start += strspn(start, SPACES);
    return (*start == '[' || *start == '{') && strchr("[]{}\"", start[1 + strspn(start + 1, SPACES)]);
}

bool json_file_has_elements(const char *start) {
    static const char *const words[] = {"\"MEAN_MOTION\"", "\"mean_motion\"", "\"orbit_id\"", "\"phys_par\"",
                                        "\"fullname\"",    "\"om\"",          "SBDB"};
    bool is_refusal = strstr(start, "\"message\"") != NULL;
    for (int i = 0; !is_refusal && i < COUNT(words); i++)
        if (strstr(start, words[i]))
            return true;
    return strstr(start, "\"count\"") && strstr(start, "\"data\""); /* a table whose "fields" come last */
}

static bool is_jpl_object(const json_t *object) {
    return json_object_get(object, "orbit") || json_object_get(object, "object");
}

static bool read_row(Intake *intake, json_t *object, int line, Error *error) {
    if (is_jpl_object(object))
        return jpl_read_object(intake, object, error);
    if (omm_knows_object(object))
        return omm_read_object(intake, object, line, error);
    return jpl_check_reply(object, error) &&
           error_input(error, "this JSON is neither an OMM nor a reply of JPL's Small-Body Database");
}

static void read_list(Intake *intake, Text *text) {
    Error error;
    while (json_stream_has_item(&intake->stream, ']')) {
        int line = intake->stream.line;
        json_stream_value(&intake->stream, text);
        json_t *object = json_stream_parse(text, &error);
        if (!object || !read_row(intake, object, line, &error))
            intake_refuse(intake, line, &error);
        json_decref(object);
    }
}

/* An object at the top of the file is put together member by member, but for a table's "data", which may be huge. */
typedef struct {
    json_t *members;
    size_t size; /* of their text */
    bool has_read_table, has_skipped_table;
} Reply;

static json_t *take_value(Stream *stream, Reply *reply, Text *text) {
    enum { LARGEST_REPLY = 8 << 20 };
    Error error;
    json_stream_peek(stream);
    int line = stream->line;
    json_stream_value(stream, text);
    reply->size += (size_t)text->count;
    if (reply->size > LARGEST_REPLY)
        stream_fail(stream, "it is JSON, but too large for one object's elements");
    json_t *value = json_stream_parse(text, &error);
    if (!value)
        stream_fail(stream, "from line %d, %s", line, error.message);
    return value;
}

static void take_table(Intake *intake, Reply *reply, Text *text) {
    json_t *fields = json_object_get(reply->members, "fields");
    if (fields) {
        jpl_read_table(intake, fields);
        reply->has_read_table = true;
        return;
    }
    json_stream_take(&intake->stream, '[');
    while (json_stream_has_item(&intake->stream, ']'))
        json_stream_value(&intake->stream, text);
    reply->has_skipped_table = true;
}

static void take_members(Intake *intake, Reply *reply, Text *text) {
    Stream *stream = &intake->stream;
    while (json_stream_has_item(stream, '}')) {
        json_t *key = take_value(stream, reply, text);
        const char *name = json_string_value(key);
        if (!name || !json_stream_take(stream, ':'))
            stream_fail(stream, "it is not valid JSON: a name and a colon are expected on line %d", stream->line);
        else if (strcmp(name, "data") == 0 && json_stream_peek(stream) == '[')
            take_table(intake, reply, text);
        else
            json_object_set_new(reply->members, name, take_value(stream, reply, text));
        json_decref(key);
    }
}

static void read_reply(Intake *intake, bool is_first, Text *text) {
    Stream *stream = &intake->stream;
    Reply reply = {.members = json_object()};
    int line = stream->line;
    take_members(intake, &reply, text);
    /* A program that sorts the keys puts "data" before the "fields" that explain it. */
    if (is_first && reply.has_skipped_table && !reply.has_read_table && json_object_get(reply.members, "fields")) {
        stream_rewind(stream);
        json_stream_take(stream, '{');
        take_members(intake, &reply, text);
    }
    Error error;
    if (!stream->has_failed && !reply.has_read_table && !read_row(intake, reply.members, line, &error))
        intake_refuse(intake, line, &error);
    json_decref(reply.members);
}

/* Several values may follow one another, as when files are joined, or have an object on each line. */
void json_file_read(Intake *intake) {
    Stream *stream = &intake->stream;
    Text text = {0};
    for (bool is_first = true; json_stream_peek(stream); is_first = false) {
        if (json_stream_take(stream, '['))
            read_list(intake, &text);
        else if (json_stream_take(stream, '{'))
            read_reply(intake, is_first, &text);
        else
            stream_fail(stream, "it is not valid JSON: there is more after its end, on line %d", stream->line);
    }
    free(text.items);
}
