/* What the store's folders `satellites`, `comets` and `asteroids` hold. Later releases must go on reading this.
 *
 *     satellites/group-GROUP.csv        a group from CelesTrak
 *     satellites/asked/group-GROUP      an empty file: CelesTrak was asked for that group when this was written
 *     comets/comets.txt                 the Minor Planet Center's comets
 *     asteroids/bright-YEAR.txt         its bright asteroids of that year
 *     asteroids/jpl-DESIGNATION.json    one asteroid or comet from JPL
 *
 * Each reply is kept byte for byte as it came. Every file in one of the three folders is a file of elements if its name
 * ends in .csv, .txt or .json and does not start with a dot. */
#pragma once
#include "base/text.h"
#include "fetch/data_store.h"

#define SATELLITE_STORE "satellites"
#define COMET_STORE "comets"
#define ASTEROID_STORE "asteroids"

enum { ELEMENT_STORES = 3 };
extern const char *const element_stores[ELEMENT_STORES];

/* In bytes. Even if each takes three in a file's name, that fits in VALUE_SIZE, as it does on every disk. */
enum { LONGEST_STORED_TEXT = 64 };

/* The name of a file: `prefix`, `text` and `ending`. In the text, capitals become small letters, as they are the same
 * to the services and to some disks. All but letters, digits and hyphens become %HH, so no other two texts share a
 * name. The prefix keeps it from being a device on Windows, such as "nul". Returns `out`. */
const char *element_store_name(const char *prefix, const char *text, const char *ending, char out[VALUE_SIZE]);

typedef struct {
    char path[PATH_SIZE];
    Entry entry;
} StoredFile;

/* Free `items` when done. */
typedef ARRAY(StoredFile) StoredFiles;

/* The files of elements in a folder, in order of name. A folder that is not there has none. */
StoredFiles element_store_files(const char *folder);
