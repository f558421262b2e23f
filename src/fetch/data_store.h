/* The store: the folder that holds what has been fetched, with a folder in it for each kind of data.
 *
 * A file is written in that folder's `partial` folder, checked, and then renamed into its place. So whatever happens,
 * a file in the store is whole. One fetch at a time may write, and it holds a lock for that. */
#pragma once
#include "base/os.h"

/* The folder for a kind, as "terrain". It need not exist. False if this user has no place for a store. */
bool data_store_folder(const char *kind, char out[PATH_SIZE], Error *error);

/* How long ago a file was written. It is negative if the clock has since been set back past that. */
double data_store_age_s(Entry entry);

typedef struct {
    Handle lock;
    char folder[PATH_SIZE];
    char draft[PATH_SIZE]; /* where the next file is written */
} StoreWriter;

/* Makes the folder, and waits until no other fetch writes in it. Close the writer in any case. */
bool data_store_open(StoreWriter *writer, const char *kind, Error *error);
void data_store_close(StoreWriter *writer);

/* Opens a new, empty draft. NO_HANDLE on failure. */
Handle data_store_begin(const StoreWriter *writer, Error *error);
/* Closes the draft, once its bytes are on the disk. */
bool data_store_end(const StoreWriter *writer, Handle draft, Error *error);
/* Gives it its name in the folder. */
bool data_store_keep(const StoreWriter *writer, const char *name, Error *error);
