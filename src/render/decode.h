/* Turns a map's file into mipmap levels on a thread of its own. No OpenGL is involved. */
#pragma once
#include "base/image.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MOST_LEVELS = 15 };

typedef enum { STYLE_COLOR, STYLE_GREY, STYLE_SKY, STYLE_RINGS, STYLE_SOIL, STYLE_CRATERS } MapStyle;

typedef struct {
    char path[PATH_SIZE]; /* unused by the made-up styles, soil and craters */
    MapStyle style;
    int halvings;

    pthread_t thread;
    bool running;
    atomic_bool done; /* the rest may be read once this is set */
    bool ok;
    Error error;
    Image levels[MOST_LEVELS];
    int level_count;
} Decode;

Decode *decode_start(const char *path, MapStyle style, int halvings);
void decode_wait(Decode *decode);
/* Waits too. NULL is fine. */
void decode_free(Decode *decode);
