#include "base/image.h"

#include "base/file.h"

#include <errno.h>
#include <stb_image.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <turbojpeg.h>

enum { IMAGE_FILE_LIMIT = 1 << 30, JPEG_HALVINGS = 3 };

bool image_allocate(Image *image, int width, int height, int channels, Error *error) {
    *image = (Image){width, height, channels, malloc((size_t)width * (size_t)height * (size_t)channels)};
    return image->pixels || error_system(error, "not enough memory for a picture of %dx%d", width, height);
}

static bool is_jpeg(const void *start) { return memcmp(start, "\xFF\xD8", 2) == 0; }

/* Looks for the format's end mark, backward, since cameras put more data after it. */
static bool has_its_end(FILE *file) {
    char block[4096] = {0};
    if (fread(block, 1, 4, file) != 4 || (!is_jpeg(block) && memcmp(block, "\x89PNG", 4) != 0))
        return true;
    const char *mark = is_jpeg(block) ? "\xFF\xD9" : "IEND\xAE\x42\x60\x82";
    size_t length = strlen(mark);
    fseek(file, 0, SEEK_END);
    for (long end = ftell(file), start = end; start > 0; end = start + (long)length) {
        start = end > (long)sizeof block ? end - (long)sizeof block : 0;
        fseek(file, start, SEEK_SET);
        for (size_t after = fread(block, 1, (size_t)(end - start), file); after >= length; after--) {
            if (memcmp(block + after - length, mark, length) == 0)
                return true;
            if (length == 2 && memcmp(block + after - 2, "\xFF\xDA", 2) == 0)
                return false; /* the start of the last scan: any end mark before it is a thumbnail's */
        }
    }
    return false;
}

bool image_probe(const char *path, Image *image, Error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return error_input(error, "cannot read %s: %s", path, strerror(errno));
    *image = (Image){0};
    bool known = stbi_info_from_file(file, &image->width, &image->height, &image->channels);
    bool whole = has_its_end(file);
    fclose(file);
    if (known && (image->width > IMAGE_SIDE_LIMIT || image->height > IMAGE_SIDE_LIMIT))
        return error_input(error, "%s is %dx%d; the limit is %d pixels a side", path, image->width, image->height,
                           IMAGE_SIDE_LIMIT);
    if (!whole)
        return error_input(error, "%s is truncated", path);
    return (known && image->width > 0 && image->height > 0) ||
           error_input(error, "%s is not a JPEG, PNG, BMP or TGA picture of at most %d pixels a side", path,
                       IMAGE_SIDE_LIMIT);
}

static bool decode_jpeg(const Text *file, Image *image, int channels, int halvings, Error *error) {
    tjscalingfactor factor = {1, 1 << halvings};
    if (!image_allocate(image, TJSCALED(image->width, factor), TJSCALED(image->height, factor), channels, error))
        return false;
    tjhandle decoder = tjInitDecompress();
    const unsigned char *bytes = (const unsigned char *)file->items;
    bool ok = tjDecompress2(decoder, bytes, (unsigned long)file->count, image->pixels, image->width, 0, image->height,
                            channels == 1 ? TJPF_GRAY : TJPF_RGBA, 0) == 0;
    /* Of the warnings, only those about missing data spoil the picture. */
    const char *reason = tjGetErrorStr2(decoder);
    if (!ok && (tjGetErrorCode(decoder) == TJERR_FATAL || strstr(reason, "remature") || strstr(reason, "bad ")))
        error_set(error, STATUS_BAD_INPUT, "%s", reason);
    else
        ok = true;
    tjDestroy(decoder);
    return ok;
}

static bool decode_other(const Text *file, Image *image, int channels, Error *error) {
    image->channels = channels;
    image->pixels =
        stbi_load_from_memory((const stbi_uc *)file->items, file->count, &image->width, &image->height, NULL, channels);
    return image->pixels || error_input(error, "it is damaged or truncated (%s)", stbi_failure_reason());
}

bool image_decode(const char *bytes, int count, Image *image, Error *error) {
    *image = (Image){0};
    if (!stbi_info_from_memory((const stbi_uc *)bytes, count, &image->width, &image->height, NULL) ||
        image->width > IMAGE_SIDE_LIMIT || image->height > IMAGE_SIDE_LIMIT)
        return error_input(error, "it is not a JPEG or PNG picture of at most %d pixels a side", IMAGE_SIDE_LIMIT);
    return decode_other(&(Text){.items = (char *)bytes, .count = count}, image, 4, error);
}

bool image_read(const char *path, int channels, int halvings, Image *image, Error *error) {
    Text file = {0};
    *image = (Image){0};
    bool ok = image_probe(path, image, error) && file_read(path, IMAGE_FILE_LIMIT, &file, error);
    if (ok) {
        bool jpeg = file.count > 2 && is_jpeg(file.items);
        int most_at_once = jpeg ? JPEG_HALVINGS : 0;
        int at_once = halvings < most_at_once ? halvings : most_at_once;
        ok = (jpeg ? decode_jpeg(&file, image, channels, at_once, error)
                   : decode_other(&file, image, channels, error)) ||
             error_within(error, "cannot decode %s: ", path);
        halvings -= at_once;
    }
    free(file.items);
    for (; ok && halvings > 0; halvings--) {
        Image half = {0};
        ok = image_halve(image, &half, error);
        free(image->pixels);
        image->pixels = half.pixels;
        image->width = half.width;
        image->height = half.height;
    }
    if (!ok) {
        free(image->pixels);
        *image = (Image){0};
    }
    return ok;
}

static inline void halve_row(const unsigned char *restrict upper, const unsigned char *restrict lower,
                             unsigned char *restrict out, size_t width, size_t channels, size_t next) {
    for (size_t x = 0; x < width; x++)
        for (size_t c = 0; c < channels; c++) {
            size_t at = 2 * x * channels + c;
            out[x * channels + c] =
                (unsigned char)((upper[at] + upper[at + next] + lower[at] + lower[at + next] + 2) / 4);
        }
}

bool image_halve(const Image *image, Image *half, Error *error) {
    int wide = image->width > 1, tall = image->height > 1;
    if (!image_allocate(half, image->width >> wide, image->height >> tall, image->channels, error))
        return false;
    size_t width = (size_t)half->width, channels = (size_t)image->channels;
    for (int y = 0; y < half->height; y++) {
        const unsigned char *upper = image_row(image, 2 * y), *lower = image_row(image, 2 * y + tall);
        if (channels == 4 && wide) /* with constants, the compiler uses vector instructions */
            halve_row(upper, lower, image_row(half, y), width, 4, 4);
        else
            halve_row(upper, lower, image_row(half, y), width, channels, wide ? channels : 0);
    }
    return true;
}
