/* A shader's text with its includes put in, and the way back from each line to where its author wrote it. */
#pragma once
#include "base/text.h"
#include "base/watch.h"

enum { DEEPEST_INCLUDE = 32 };

typedef struct {
    int file, line;
} Origin;

typedef struct {
    Text text; /* ASCII, without comments. Its first line is the #version */
    ARRAY(Origin) lines;
    ARRAY(char *) files; /* the first is the shader itself */
} Source;

/* `name` is looked for in `folder`, unless that is "", and then among the shipped shaders. An include is looked for
 * beside the file that names it first, and goes in once however often it is named. Every path that was tried is added
 * to `watch`. Fills an all-zero Source, which must be freed even after a failure. */
bool source_load(Source *source, const char *folder, const char *name, Watch *watch, Error *error);
void source_free(Source *source);

/* Adds a driver's log to the error as `path:line: message` lines. The driver saw `extra` more lines after the first. */
void source_explain(const Source *source, const char *log, int extra, Error *error);

/* Where a word first stands in the shader. False when it does not. */
bool source_find_word(const Source *source, const char *word, Origin *origin);
