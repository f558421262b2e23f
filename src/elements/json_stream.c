#include "elements/json_stream.h"

#include <string.h>

enum { LONGEST_VALUE = 4 << 20 };

static bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }

char json_stream_peek(Stream *stream) {
    if (stream->line == 0)
        stream->line = 1;
    for (; stream_has_more(stream); stream->taken++) {
        char c = stream->block.items[stream->taken];
        if (!is_space(c))
            return c;
        stream->line += c == '\n';
    }
    return '\0';
}

bool json_stream_take(Stream *stream, char wanted) {
    bool is_there = json_stream_peek(stream) == wanted;
    stream->taken += is_there;
    return is_there;
}

bool json_stream_has_item(Stream *stream, char closing) {
    json_stream_take(stream, ',');
    if (json_stream_take(stream, closing))
        return false;
    if (!json_stream_peek(stream))
        stream_fail(stream, "its JSON is cut short, or has lost a quote or a bracket: it ends with no closing %c",
                    closing);
    return !stream->has_failed;
}

/* How far the search for the end of a value has come. */
typedef struct {
    int depth, lines;
    bool is_in_string, is_escaped, has_ended;
} Scan;

/* Returns how many of the bytes belong to the value. No string runs over a line's end, so one that seems to has lost
 * its closing quote. */
static int scan_bytes(Scan *scan, const char *bytes, int size) {
    for (int i = 0; i < size; i++) {
        char c = bytes[i];
        if (scan->is_in_string) {
            scan->is_in_string = c != '\n' && (c != '"' || scan->is_escaped);
            scan->is_escaped = c == '\\' && !scan->is_escaped;
        } else if (c == '"') {
            scan->is_in_string = true;
        } else if (c == '[' || c == '{') {
            scan->depth++;
        } else if (scan->depth == 0 && (c == ',' || c == ':' || c == ']' || c == '}')) {
            scan->has_ended = true;
            return i;
        } else if ((c == ']' || c == '}') && --scan->depth == 0) {
            scan->has_ended = true;
            return i + 1;
        }
        scan->lines += c == '\n';
    }
    return size;
}

void json_stream_value(Stream *stream, Text *text) {
    json_stream_peek(stream);
    text->count = 0;
    text_add_bytes(text, "", 0);
    Scan scan = {0};
    while (!scan.has_ended && stream_has_more(stream)) {
        const char *bytes = stream->block.items + stream->taken;
        int length = scan_bytes(&scan, bytes, stream->block.count - stream->taken);
        if (length == 0 && text->count == 0)
            length = 1; /* a stray mark is a value, and a bad one */
        text_add_bytes(text, bytes, (size_t)length);
        stream->taken += length;
        if (text->count > LONGEST_VALUE)
            stream_fail(stream, "the JSON value that starts on line %d is longer than %d MiB", stream->line,
                        LONGEST_VALUE >> 20);
    }
    stream->line += scan.lines;
}

json_t *json_stream_parse(const Text *text, Error *error) {
    json_error_t failure;
    json_t *value = json_loadb(text->items, (size_t)text->count, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &failure);
    if (!value)
        error_set(error, STATUS_BAD_INPUT, "it is not valid JSON: %s", failure.text);
    return value;
}

const char *json_stream_text(const json_t *value, char out[NUMBER_SIZE]) {
    if (!value || json_is_null(value))
        return NULL;
    if (json_is_string(value))
        return json_string_value(value);
    if (json_is_number(value))
        text_format(out, NUMBER_SIZE, "%.17g", json_number_value(value));
    else
        text_format(out, NUMBER_SIZE, "%s",
                    json_is_array(value)    ? "[...]"
                    : json_is_object(value) ? "{...}"
                    : json_is_true(value)   ? "true"
                                            : "false");
    return out;
}
