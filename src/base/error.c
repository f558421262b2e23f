#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(Error *error, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    error->located = false;
    error->lacks[0] = '\0';
}

void error_append(Error *error, const char *format, ...) {
    size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}

void error_prepend(Error *error, const char *format, ...) {
    if (error->located)
        return;
    Error inner = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error_append(error, "%s", inner.message);
}

void error_locate(Error *error, const char *path, int line) {
    error_prepend(error, "%s:%d: ", path, line);
    error->located = true;
}

/* The line is written in one piece, so that it is not mixed with another thread's, nor cut inside a character. */
Status error_report(const Error *error) {
    char line[sizeof error->message + sizeof "vantage: \n"];
    int length = snprintf(line, sizeof line, "%s%s\n", error->located ? "" : "vantage: ", error->message);
    fwrite(line, 1, (size_t)length, stderr);
    fflush(stderr);
    return error->status;
}

void error_notice(const char *format, ...) {
    Error notice = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.message, sizeof notice.message, format, arguments);
    va_end(arguments);
    error_report(&notice);
}
