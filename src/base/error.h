/* A failure on its way to the user: one message and the exit status that goes with it. */
#pragma once
#include "base/sizes.h"
#include "config.h"

#include <stdbool.h>

#define PRINTF_LIKE(format_at) __attribute__((format(PRINTF_DIALECT, format_at, (format_at) + 1)))

typedef enum { STATUS_DONE = 0, STATUS_COULD_NOT = 1, STATUS_BAD_INPUT = 2 } Status;

typedef struct {
    Status status;
    bool located; /* the message starts with a file's `path:line:` */
    char message[2048];
    char lacks[NAME_SIZE]; /* if fetching would mend it, the words to go after `fetch`; else "" */
} Error;

void error_set(Error *error, Status status, const char *format, ...) PRINTF_LIKE(3);
void error_prepend(Error *error, const char *format, ...) PRINTF_LIKE(2);
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Puts `path:line: ` in front, unless the message already names a place. */
void error_locate(Error *error, const char *path, int line);

/* Each of these is false, so that a function can `return error_input(...)`. */
#define error_input(error, ...) (error_set(error, STATUS_BAD_INPUT, __VA_ARGS__), false)
#define error_system(error, ...) (error_set(error, STATUS_COULD_NOT, __VA_ARGS__), false)
#define error_within(error, ...) (error_prepend(error, __VA_ARGS__), false)
#define error_at(error, path, line) (error_locate(error, path, line), false)

/* Both write one line to stderr. error_report returns the exit status. */
Status error_report(const Error *error);
void error_notice(const char *format, ...) PRINTF_LIKE(1);
