#include "render/maps.h"

#include "base/path.h"
#include "gl/texture.h"
#include "render/relief.h"

#include <stdlib.h>
#include <string.h>

enum { NARROWEST = 128, MOST_DECODES = 8 };

static void fail(Maps *maps, Map *map, const Error *error) {
    maps->failed = true;
    maps->error = *error;
    map->full_width = 0;
}

static void measure(Maps *maps, Map *map) {
    map->full_width = map->style >= STYLE_SOIL ? RELIEF_SIZE : 0;
    for (int i = 0; i < 2; i++) {
        Image size = {0};
        Error error;
        map->usable[i] = map->paths[i] && image_probe(map->paths[i], &size, &error);
        if (map->usable[i])
            map->full_width = size.width > map->full_width ? size.width : map->full_width;
        else if (map->paths[i] && path_is_file(map->paths[i]))
            fail(maps, map, &error);
        else if (map->paths[i])
            error_notice("warning: the map %s is missing, so the body is drawn without it", map->paths[i]);
    }
}

static bool same_path(const char *a, const char *b) { return a && b ? strcmp(a, b) == 0 : a == b; }

static Map *find(Maps *maps, MapSource source) {
    for (int i = 0; i < maps->all.count; i++) {
        Map *map = &maps->all.items[i];
        if (map->style == source.style && same_path(map->paths[0], source.color) &&
            same_path(map->paths[1], source.alpha))
            return map;
    }
    Map *map = ARRAY_PUSH(maps->all);
    *map = (Map){.style = source.style};
    for (int i = 0; i < 2; i++) {
        const char *path = i ? source.alpha : source.color;
        map->paths[i] = path ? memory_copy_text(path) : NULL;
        if (path)
            watch_add(&map->watch, path);
    }
    measure(maps, map);
    return map;
}

static void drop_arrival(Map *map) {
    decode_free(map->decode);
    if (map->arriving)
        glDeleteTextures(1, &map->arriving);
    map->decode = NULL;
    map->arriving = 0;
}

/* Keeps the number of threads in bounds. Returns whether another may start. */
static bool may_start_decode(Maps *maps) {
    int running = 0;
    for (int i = 0; i < maps->all.count; i++) {
        Decode *decode = maps->all.items[i].decode;
        if (decode && !atomic_load(&decode->done) && ++running >= MOST_DECODES && maps->exact)
            decode_wait(decode);
    }
    return maps->exact || running < MOST_DECODES;
}

void maps_begin(Maps *maps) {
    for (int i = 0; i < maps->all.count; i++)
        maps->all.items[i].wanted = 0;
}

int maps_want(Maps *maps, MapSource source, double texels) {
    Map *map = find(maps, source);
    int width = map->full_width;
    while (width / 2 >= NARROWEST && width >= 2 * texels)
        width /= 2;
    map->wanted = width > map->wanted ? width : map->wanted;
    return (int)(map - maps->all.items);
}

const Map *maps_get(const Maps *maps, int number) {
    static const Map nothing = {0};
    return number == NO_MAP ? &nothing : &maps->all.items[number];
}

void maps_load(Maps *maps) {
    for (int i = 0; i < maps->all.count; i++) {
        Map *map = &maps->all.items[i];
        bool will_do =
            map->texture && !map->stale && (maps->exact ? map->asked == map->wanted : map->asked >= map->wanted);
        if (will_do || !map->wanted || map->decode || !may_start_decode(maps))
            continue;
        MapSource source = {map->style, map->usable[0] ? map->paths[0] : NULL, map->usable[1] ? map->paths[1] : NULL};
        map->decode = decode_start(source, map->wanted, maps->touches_pages);
        map->stale = false;
    }
}

static void begin_upload(const Maps *maps, Map *map) {
    const Decode *decode = map->decode;
    GLint limit;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
    for (map->level = 0; decode->levels[map->level].width > limit || decode->levels[map->level].height > limit;)
        map->level++;
    map->first_level = map->level;
    map->row = 0;
    free(map->decode->room);
    map->decode->room = NULL;
    bool blends_levels = maps->tuning->anisotropic || map->style == STYLE_RINGS;
    map->arriving = texture_create((TextureParams){
        .levels = decode->levels + map->level,
        .level_count = decode->level_count - map->level,
        .filter = blends_levels ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST,
        .wrap_s = map->style == STYLE_RINGS ? GL_CLAMP_TO_EDGE : GL_REPEAT,
        .wrap_t = map->style >= STYLE_SOIL ? GL_REPEAT : GL_CLAMP_TO_EDGE,
        .anisotropic = maps->tuning->anisotropic && map->style <= STYLE_CLOUDS,
    });
}

static void continue_upload(Map *map, size_t *budget) {
    const Decode *decode = map->decode;
    while (*budget > 0 && map->level < decode->level_count) {
        const Image *image = &decode->levels[map->level];
        size_t affordable = *budget / image_row_size(image) + 1, left = (size_t)(image->height - map->row);
        size_t rows = affordable < left ? affordable : left;
        texture_fill(map->arriving, map->level - map->first_level, image, map->row, (int)rows);
        *budget = rows == affordable ? 0 : *budget - rows * image_row_size(image);
        map->row = rows == left ? 0 : map->row + (int)rows;
        map->level += rows == left;
    }
    if (map->level < decode->level_count)
        return;
    GLuint old = map->texture;
    map->texture = map->arriving;
    map->arriving = old;
    map->asked = decode->width;
    map->width = decode->levels[map->first_level].width;
    drop_arrival(map);
}

bool maps_upload(Maps *maps, bool wait) {
    size_t budget = wait ? SIZE_MAX / 2 : maps->tuning->upload_bytes;
    bool pending = false;
    maps->touches_pages = !wait && maps->tuning->touches_pages;
    for (Map *map = maps->all.items; map && map < maps->all.items + maps->all.count; map++) {
        if (map->decode && wait)
            decode_wait(map->decode);
        if (map->decode && atomic_load(&map->decode->done) && budget > 0) {
            if (!map->decode->ok) {
                fail(maps, map, &map->decode->error);
                drop_arrival(map);
                continue;
            }
            if (!map->arriving)
                begin_upload(maps, map);
            continue_upload(map, &budget);
        }
        pending |= map->decode != NULL;
    }
    return pending;
}

bool maps_refresh(Maps *maps) {
    bool changed = false;
    for (int i = 0; i < maps->all.count; i++) {
        Map *map = &maps->all.items[i];
        if (!watch_changed(&map->watch))
            continue;
        maps->failed &= changed;
        changed = map->stale = true;
        drop_arrival(map);
        measure(maps, map);
    }
    return changed;
}

void maps_free(Maps *maps) {
    for (int i = 0; i < maps->all.count; i++) {
        Map *map = &maps->all.items[i];
        drop_arrival(map);
        if (map->texture)
            glDeleteTextures(1, &map->texture);
        watch_free(&map->watch);
        free(map->paths[0]);
        free(map->paths[1]);
    }
    free(maps->all.items);
}
