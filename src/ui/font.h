/* Glyphs, drawn into one grey atlas as they are first needed. No OpenGL is involved. */
#pragma once
#include "base/image.h"

#include <stb_truetype.h>

typedef enum { FACE_TEXT, FACE_MONO, FACE_COUNT } Face;

typedef struct {
    uint32_t key;            /* 0 for an empty slot */
    int x, y, width, height; /* in the atlas */
    int left, top;           /* from the pen on the baseline */
    double advance;
} Glyph;

enum { GLYPH_SLOTS = 4096 };

/* Start from all zero. */
typedef struct {
    bool loaded;
    Text files[FACE_COUNT];
    stbtt_fontinfo faces[FACE_COUNT];
    bool usable[FACE_COUNT];
    Glyph glyphs[GLYPH_SLOTS];
    int glyph_count;
    Image atlas;
    int pen_x, pen_y, shelf_end;
    int clean_rows; /* rows above this have not changed since the owner last set it to pen_y */
} Font;

/* Call before each picture. It starts the atlas afresh when that is nearly full, or too small for this scale. */
void font_begin(Font *font, double scale);

/* With a font file missing there is one warning, and glyphs are empty. */
const Glyph *font_glyph(Font *font, Face face, int pixels, uint32_t character);
void font_free(Font *font);
