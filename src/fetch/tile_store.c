#include "fetch/tile_store.h"

#include "base/file.h"
#include "base/path.h"

#include <math.h>
#include <stdlib.h>

#define ABSENT_FOR_S (30 * 24 * 3600.0)

static const char *absence_path(const char *folder, TileId id, char out[PATH_SIZE]) {
    char name[NAME_SIZE];
    text_format(out, PATH_SIZE, "%s/absent/%s", folder, tile_name(id, name));
    return out;
}

bool tile_store_is_absent(const char *folder, TileId id) {
    char path[PATH_SIZE];
    Entry entry = os_entry(absence_path(folder, id, path));
    return entry.kind == ENTRY_FILE && data_store_age_s(entry) < ABSENT_FOR_S;
}

static bool write_notice(const char *folder, Error *error) {
    char path[PATH_SIZE];
    TEXT_SET(path, "%s/NOTICE.txt", folder);
    if (path_is_file(path))
        return true;
    Text notice = {0};
    text_add(&notice, "These are tiles of the Copernicus DEM, %s.\n\nWhat is made from them must say: %s.\n\n%s.\n",
             TILE_COPYRIGHT, TILE_CREDIT, TILE_DISCLAIMER);
    bool ok = file_write(path, notice.items, (size_t)notice.count, error);
    free(notice.items);
    return ok;
}

bool tile_store_keep(const StoreWriter *writer, TileId id, Error *error) {
    char name[NAME_SIZE], path[PATH_SIZE];
    if (!tile_check(writer->draft, id, error)) {
        error->status = STATUS_COULD_NOT;
        return error_within(error, "what came as %s is not that tile, and was not kept: ", tile_name(id, name));
    }
    return write_notice(writer->folder, error) &&
           data_store_keep(writer, path_name(tile_path(writer->folder, id, path)), error);
}

bool tile_store_note_absent(const StoreWriter *writer, TileId id, Error *error) {
    char folder[PATH_SIZE], path[PATH_SIZE];
    TEXT_SET(folder, "%s/absent", writer->folder);
    return file_make_folder(folder, error) && file_write(absence_path(writer->folder, id, path), "", 0, error);
}

TileCount tile_store_count(const char *folder) {
    TileCount count = {.age_s = INFINITY};
    FolderListing *listing = os_folder_open(folder);
    if (!listing)
        return count;
    for (const char *name; (name = os_folder_next(listing));) {
        TileId id;
        char path[PATH_SIZE];
        if (!tile_read_file_name(name, &id))
            continue;
        Entry entry = os_entry(tile_path(folder, id, path));
        count.tiles[id.grade]++;
        count.bytes += entry.size;
        count.age_s = fmin(count.age_s, fmax(data_store_age_s(entry), 0));
    }
    os_folder_close(listing);
    return count;
}
