/* Other programs, started without a shell. */
#pragma once
#include "base/error.h"

#include <sys/types.h>

/* words[0] is looked for on the PATH. With `input`, that is set to a pipe to its stdin; else it reads nothing. It gets
 * its own process group, so that Ctrl+C at the terminal reaches only us, and we can let it finish its file. */
bool child_start(const char *const *words, int *input, pid_t *child, Error *error);

/* True if it ended with status 0. `name` is for the message. */
bool child_wait(pid_t child, const char *name, Error *error);
/* Whether child_wait would return at once. */
bool child_has_ended(pid_t child);
