#include "fetch/data_store.h"

#include "base/file.h"
#include "base/path.h"

/* A path in the store is longer than its folder's by no more than this. */
enum { LONGEST_ENDING = 300 };

bool data_store_folder(const char *kind, char out[PATH_SIZE], Error *error) {
    char store[PATH_SIZE];
    if (!path_of_data(store))
        return error_system(error, "there is no folder for fetched data: set HOME or XDG_DATA_HOME");
    return text_format(out, PATH_SIZE - LONGEST_ENDING, "%s/%s", store, kind) ||
           error_system(error, "the name of the folder for fetched data is too long");
}

static bool wait_for_lock(Handle lock, Error *error) {
    const double pause_s = 0.1;
    if (os_try_to_lock(lock))
        return true;
    error_notice("another fetch is running; waiting for it to end");
    while (!os_try_to_lock(lock)) {
        if (os_is_interrupted())
            return error_system(error, "interrupted");
        os_sleep(pause_s);
    }
    return true;
}

bool data_store_open(StoreWriter *writer, const char *kind, Error *error) {
    char partial[PATH_SIZE], lock[PATH_SIZE];
    *writer = (StoreWriter){.lock = NO_HANDLE};
    if (!data_store_folder(kind, writer->folder, error))
        return false;
    TEXT_SET(partial, "%s/partial", writer->folder);
    TEXT_SET(lock, "%s/lock", partial);
    if (!file_make_folder(partial, error))
        return false;
    writer->lock = os_open_or_create(lock);
    if (writer->lock == NO_HANDLE)
        return file_cannot_write(lock, error);
    if (!wait_for_lock(writer->lock, error))
        return false;
    return TEXT_SET(writer->draft, "%s/download", partial); /* only now is it ours to remove */
}

void data_store_close(StoreWriter *writer) {
    if (writer->draft[0])
        os_remove(writer->draft);
    if (writer->lock != NO_HANDLE)
        os_close(writer->lock);
}

Handle data_store_begin(const StoreWriter *writer, Error *error) {
    os_remove(writer->draft); /* one that was not kept, or that a killed fetch left */
    Handle draft = os_create(writer->draft);
    if (draft == NO_HANDLE)
        file_cannot_write(writer->draft, error);
    return draft;
}

bool data_store_end(const StoreWriter *writer, Handle draft, Error *error) {
    bool ok = os_flush(draft) || file_cannot_write(writer->draft, error);
    return (os_close(draft) || file_cannot_write(writer->draft, error)) && ok;
}

bool data_store_keep(const StoreWriter *writer, const char *name, Error *error) {
    char path[PATH_SIZE];
    TEXT_SET(path, "%s/%s", writer->folder, name);
    return os_replace(writer->draft, path) || file_cannot_write(path, error);
}

double data_store_age_s(Entry entry) {
    return (double)os_unix_milliseconds() * 1e-3 - (double)entry.modified_ns * 1e-9;
}
