/* A text file that is read a block at a time, so that its size costs no memory. It may be gzipped, and in any encoding
 * that encoding_decode takes. */
#pragma once
#include "base/text.h"

typedef struct Inflow Inflow;

typedef struct {
    Text block; /* UTF-8. Until something is taken it is the start of the file, and shows what kind that is */
    int taken;  /* how much of the block has been used */
    int line;   /* of what was last taken, from 1 */
    bool has_failed;
    Error failure;
    Text whole_line;
    Inflow *inflow;
} Stream;

/* It fails once more than `limit` bytes have come, before or after inflating. Close it in any case. */
void stream_open(Stream *stream, const char *path, int64_t limit);
void stream_close(Stream *stream);
/* Ends it early. Only the first failure is kept. */
void stream_fail(Stream *stream, const char *format, ...) PRINTF_LIKE(2);

/* Whether there is a byte at `taken`. It reads the next block if need be. */
bool stream_has_more(Stream *stream);
/* The next line without its end, or NULL. The caller may change it. One that is absurdly long is cut short. */
char *stream_line(Stream *stream);
/* Goes back to the start. That fails on a pipe. */
void stream_rewind(Stream *stream);
