#include "render/decode.h"

#include "base/dvec.h"
#include "render/relief.h"

#include <stdlib.h>
#include <string.h>

/* Near a pole a row's texels crowd together. Averaging them over the width of one at the equator undoes the pinch. */
static void calm_poles(Image *image) {
    size_t width = (size_t)image->width, channels = (size_t)image->channels;
    unsigned char *copy = memory_zeroed(3, image_row_size(image));
    for (int y = 0; y < image->height; y++) {
        size_t reach = (size_t)fmin(0.4 / sin(PI * (y + 0.5) / image->height), (image->width - 1) / 2.0), span = 2 * reach + 1;
        unsigned char *row = image_row(image, y);
        for (size_t i = 0; i < 3 && reach > 0; i++)
            memcpy(copy + i * width * channels, row, width * channels);
        for (size_t c = 0; c < channels && reach > 0; c++) {
            const unsigned char *first = copy + (width - reach) * channels + c;
            unsigned sum = 0;
            for (size_t i = 0; i < span; i++)
                sum += first[i * channels];
            for (size_t x = 0; x < width; x++) {
                row[x * channels + c] = (unsigned char)((sum + (unsigned)reach) / (unsigned)span);
                sum += (unsigned)(first[(x + span) * channels] - first[x * channels]);
            }
        }
    }
    free(copy);
}

static void *work(void *argument) {
    Decode *decode = argument;
    Image *level = decode->levels;
    decode->ok = decode->style >= STYLE_SOIL
                     ? relief_make(decode->style == STYLE_CRATERS, level, &decode->error)
                     : image_read(decode->path, decode->style == STYLE_GREY ? 1 : 4, decode->halvings, level, &decode->error);
    for (; decode->ok && (level->width > 1 || level->height > 1); level++)
        decode->ok = image_halve(level, level + 1, &decode->error);
    decode->level_count = (int)(level - decode->levels) + 1;
    for (int i = 0; decode->ok && decode->style <= STYLE_GREY && i < decode->level_count; i++)
        calm_poles(&decode->levels[i]);
    atomic_store(&decode->done, true);
    return NULL;
}

Decode *decode_start(const char *path, MapStyle style, int halvings) {
    Decode *decode = memory_zeroed(1, sizeof *decode);
    TEXT_SET(decode->path, "%s", path);
    decode->style = style;
    decode->halvings = halvings;
    decode->running = pthread_create(&decode->thread, NULL, work, decode) == 0;
    if (!decode->running)
        work(decode);
    return decode;
}

void decode_wait(Decode *decode) {
    if (decode->running)
        pthread_join(decode->thread, NULL);
    decode->running = false;
}

void decode_free(Decode *decode) {
    if (!decode)
        return;
    decode_wait(decode);
    for (int i = 0; i < MOST_LEVELS; i++)
        free(decode->levels[i].pixels);
    free(decode);
}
