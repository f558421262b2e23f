/* A pair of shader files that reloads when they are saved. After a failure the last good program keeps drawing.
 *
 * A software renderer runs both sides of every `if`, so the same source is compiled once for each set of features in
 * use, with FEATURES defined as that set. */
#pragma once
#include "gl/context.h"
#include "gl/source.h"

/* One compiled program, with the locations of the uniforms that the Program was told of. */
typedef struct {
    unsigned features;
    GLuint id; /* 0 if it has never compiled */
    GLint *locations;
    bool stale;
} Variant;

/* Set the first four fields and leave the rest zero. Nothing is read or compiled until it is used. */
typedef struct {
    const char *name; /* of NAME.vert and NAME.frag */
    const char *folder;
    const char *const *uniforms;
    int uniform_count;

    bool loaded, failed, hurried, behind;
    unsigned last_features; /* of what was drawn last, which is nearest: a reload compiles this variant at once */
    Error error;            /* while `failed` */
    Source stages[2];       /* the last that compiled */
    Watch watch;
    ARRAY(Variant) variants;
} Program;

/* Binds the variant, which stays valid until the next call. NULL when there is nothing to draw with. */
const Variant *program_use(Program *program, unsigned features);

/* In a `hurried` frame, other variants that a save has outdated draw as they were, and `behind` is set. */
void program_begin_frame(Program *program, bool hurried);

/* Reads the files again if one has changed, or when `forced`. Returns whether it did. */
bool program_refresh(Program *program, bool forced);
void program_free(Program *program);

/* For the one program that must work when files do not. 0 on failure. */
GLuint program_from_text(const char *vertex, const char *fragment);
