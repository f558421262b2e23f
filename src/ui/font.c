#include "ui/font.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

void font_begin(Font *font, double scale) {
    int side = 1024;
    while (side < 4096 && side < 512 * scale)
        side *= 2;
    if (side == font->atlas.width && font->shelf_end < side * 2 / 3 && font->glyph_count < GLYPH_SLOTS / 2)
        return;
    free(font->atlas.pixels);
    font->atlas = (Image){side, side, 1, memory_zeroed((size_t)side, (size_t)side)};
    memset(font->glyphs, 0, sizeof font->glyphs);
    font->glyph_count = font->pen_x = font->pen_y = font->shelf_end = font->clean_rows = 0;
}

static void load(Font *font) {
    static const char *const names[FACE_COUNT] = {"assets/fonts/Inter-Regular.otf",
                                                  "assets/fonts/JetBrainsMono-Regular.ttf"};
    for (int face = 0; face < FACE_COUNT; face++) {
        Error error;
        if (!file_read_shipped(names[face], &font->files[face], &error))
            error_report(&error);
        else
            font->usable[face] = font->files[face].count > 1024 &&
                                 stbtt_InitFont(&font->faces[face], (unsigned char *)font->files[face].items, 0);
    }
    font->loaded = true;
}

static void rasterise(Font *font, const stbtt_fontinfo *face, int pixels, int character, Glyph *glyph) {
    float scale = stbtt_ScaleForMappingEmToPixels(face, (float)pixels);
    int advance, right, bottom;
    stbtt_GetCodepointHMetrics(face, character, &advance, NULL);
    stbtt_GetCodepointBitmapBox(face, character, scale, scale, &glyph->left, &glyph->top, &right, &bottom);
    glyph->advance = (double)advance * scale;
    int width = right - glyph->left, height = bottom - glyph->top;
    if (font->pen_x + width > font->atlas.width) {
        font->pen_x = 0;
        font->pen_y = font->shelf_end;
    }
    if (width > font->atlas.width || font->pen_y + height > font->atlas.height)
        return;
    stbtt_MakeCodepointBitmap(face, image_row(&font->atlas, font->pen_y) + font->pen_x, width, height,
                              font->atlas.width, scale, scale, character);
    *glyph = (Glyph){glyph->key, font->pen_x, font->pen_y, width, height, glyph->left, glyph->top, glyph->advance};
    font->pen_x += width;
    if (font->pen_y + height > font->shelf_end)
        font->shelf_end = font->pen_y + height;
}

const Glyph *font_glyph(Font *font, Face face, int pixels, uint32_t character) {
    static const Glyph none = {0};
    uint32_t key = character << 11 | ((uint32_t)pixels & 0x3FF) << 1 | face;
    uint32_t slot = key * 2654435761U >> 20;
    while (font->glyphs[slot].key && font->glyphs[slot].key != key)
        slot = (slot + 1) % GLYPH_SLOTS;
    Glyph *glyph = &font->glyphs[slot];
    if (glyph->key)
        return glyph;
    if (!font->loaded)
        load(font);
    if (!font->usable[face] || font->glyph_count == GLYPH_SLOTS - 1)
        return &none;
    glyph->key = key;
    font->glyph_count++;
    rasterise(font, &font->faces[face], pixels, (int)character, glyph);
    return glyph;
}

void font_free(Font *font) {
    for (int face = 0; face < FACE_COUNT; face++)
        free(font->files[face].items);
    free(font->atlas.pixels);
}
