/* The commands. Each writes only its result to stdout. */
#pragma once
#include "view/words.h"

typedef struct {
    Choices choices;
    const char *output; /* -o */
    bool json;          /* --json */
    Places places;
} Arguments;

/* Makes and checks the view that the arguments name, and passes on any note. The caller frees `setup` in any case. */
bool command_setup(Arguments *arguments, bool window, Setup *setup, Error *error);

bool command_window(Arguments *arguments, Error *error);
bool command_render(Arguments *arguments, Error *error);
bool command_inspect(Arguments *arguments, Error *error);
bool command_events(Arguments *arguments, Error *error);
/* `filter` may be NULL. */
bool command_list(Arguments *arguments, const char *what, const char *filter, Error *error);

/* All three are made from the table of settings. */
void command_help(void);
void command_manual(void);
void command_completion(void);
