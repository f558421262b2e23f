#include "fetch/element_store.h"

#include <stdlib.h>
#include <string.h>

const char *const element_stores[ELEMENT_STORES] = {SATELLITE_STORE, COMET_STORE, ASTEROID_STORE};

const char *element_store_name(const char *prefix, const char *text, const char *ending, char out[VALUE_SIZE]) {
    Text safe = {0};
    for (int i = 0; text[i] && i < LONGEST_STORED_TEXT; i++) {
        int byte = (unsigned char)text[i];
        if (byte >= 'A' && byte <= 'Z')
            byte += 'a' - 'A';
        text_add(&safe, strchr("abcdefghijklmnopqrstuvwxyz0123456789-", byte) ? "%c" : "%%%02X", byte);
    }
    text_format(out, VALUE_SIZE, "%s%s%s", prefix, text_get(&safe), ending);
    free(safe.items);
    return out;
}

static bool names_elements(const char *name) {
    return *name != '.' && (text_ends_in(name, ".csv") || text_ends_in(name, ".txt") || text_ends_in(name, ".json"));
}

static int compare_paths(const void *a, const void *b) {
    return strcmp(((const StoredFile *)a)->path, ((const StoredFile *)b)->path);
}

StoredFiles element_store_files(const char *folder) {
    StoredFiles files = {0};
    FolderListing *listing = os_folder_open(folder);
    if (!listing)
        return files;
    for (const char *name; (name = os_folder_next(listing));) {
        StoredFile file;
        if (!names_elements(name) || !TEXT_SET(file.path, "%s/%s", folder, name))
            continue;
        file.entry = os_entry(file.path);
        if (file.entry.kind == ENTRY_FILE)
            *ARRAY_PUSH(files) = file;
    }
    os_folder_close(listing);
    if (files.count > 1)
        qsort(files.items, (size_t)files.count, sizeof *files.items, compare_paths);
    return files;
}
