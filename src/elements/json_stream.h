/* Steps through JSON that may be too large to hold. It only finds where each value ends; Jansson then parses that one
 * value. So a row that is not valid spoils no other, and its line is known. */
#pragma once
#include "base/number.h"
#include "elements/stream.h"

#include <jansson.h>

/* The next character that is not white space, without taking it; 0 at the end. The stream's line is then its line. */
char json_stream_peek(Stream *stream);
/* Takes that character if it is `wanted`. */
bool json_stream_take(Stream *stream, char wanted);
/* Steps to the next item of the list or object that `closing` ends. After the last it takes that, and is false. */
bool json_stream_has_item(Stream *stream, char closing);
/* Sets `text` to the whole of the next value. */
void json_stream_value(Stream *stream, Text *text);

/* NULL if it is not valid. Release it with json_decref. */
json_t *json_stream_parse(const Text *text, Error *error);
/* A string as it is, or a number written into `out`, since the services give numbers in both ways. NULL for null. */
const char *json_stream_text(const json_t *value, char out[NUMBER_SIZE]);
