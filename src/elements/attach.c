#include "elements/attach.h"

#include "base/os.h"
#include "base/path.h"
#include "elements/elements.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FILES_IN_FOLDER = 10000 };

typedef struct {
    char *path;
    ElementsSource source;
    bool is_named; /* by the user, and not as one of a folder */
} ElementsFile;

typedef ARRAY(ElementsFile) Files;

static void free_files(Files *files) {
    for (int i = 0; i < files->count; i++)
        free(files->items[i].path);
    free(files->items);
}

static int by_path(const void *a, const void *b) {
    return strcmp(((const ElementsFile *)a)->path, ((const ElementsFile *)b)->path);
}

static bool list_folder(const char *folder, ElementsSource source, Files *files, Error *error) {
    FolderListing *listing = os_folder_open(folder);
    if (!listing)
        return error_input(error, "cannot read %s: %s", folder, strerror(errno));
    int first = files->count;
    for (const char *name; files->count - first <= MOST_FILES_IN_FOLDER && (name = os_folder_next(listing));) {
        char path[PATH_SIZE];
        if (name[0] != '.' && TEXT_SET(path, "%s/%s", folder, name) && path_is_file(path))
            *ARRAY_PUSH(*files) = (ElementsFile){memory_copy_text(path), source, false};
    }
    os_folder_close(listing);
    if (files->count == first)
        return error_input(error, "%s has no files in it", folder);
    qsort(files->items + first, (size_t)(files->count - first), sizeof *files->items, by_path);
    return files->count - first <= MOST_FILES_IN_FOLDER ||
           error_input(error, "%s has more than %d files, which is the limit", folder, MOST_FILES_IN_FOLDER);
}

static bool list_lines(const char *lines, ElementsSource source, Files *files, Error *error) {
    for (const char *line = lines; *line; line += strcspn(line, "\n") + 1) {
        char path[PATH_SIZE];
        TEXT_SET(path, "%.*s", (int)strcspn(line, "\n"), line);
        if (!path_is_folder(path))
            *ARRAY_PUSH(*files) = (ElementsFile){memory_copy_text(path), source, source == SOURCE_OWN};
        else if (!list_folder(path, source, files, error))
            return false;
    }
    return true;
}

static bool list_files(ElementsParams params, Files *files, Error *error) {
    char shipped[PATH_SIZE];
    path_shipped(shipped, "assets/elements\n");
    return list_lines(shipped, SOURCE_SHIPPED, files, error) &&
           list_lines(params.fetched, SOURCE_FETCHED, files, error) && list_lines(params.own, SOURCE_OWN, files, error);
}

/* Fowler, Noll and Vo's hash, a word at a time. */
static uint64_t hash_in(uint64_t hash, int64_t word) { return (hash ^ (uint64_t)word) * 0x100000001b3U; }

static uint64_t stamp_of(const Files *files) {
    uint64_t stamp = 0xcbf29ce484222325U;
    for (int i = 0; i < files->count; i++) {
        Entry entry = os_entry(files->items[i].path);
        const int64_t words[] = {files->items[i].source, entry.size, entry.identity, entry.modified_ns};
        for (int k = 0; k < COUNT(words); k++)
            stamp = hash_in(stamp, words[k]);
        for (const char *c = files->items[i].path; *c; c++)
            stamp = hash_in(stamp, *c);
    }
    return stamp;
}

static void tell_faults(const char *path, const FileReport *report, Text *remarks) {
    for (int i = 0; i < lesser(report->bad_rows, MOST_BAD_ROWS_TOLD); i++)
        error_notice("%s", report->complaints[i]);
    if (report->warning[0])
        text_add(remarks, "%s\n", report->warning);
    if (report->bad_rows > 0)
        text_add(remarks, "left out %d bad row%s of %.100s, and read the rest\n", report->bad_rows,
                 report->bad_rows > 1 ? "s" : "", path_name(path));
}

/* A folder may hold other things too, and a damaged file in the store must not keep Vantage from starting. */
static bool read_files(const Files *files, Catalogue *catalogue, Text *remarks, Error *error) {
    int left_out = 0;
    Error first_cause;
    for (int i = 0; i < files->count; i++) {
        const ElementsFile *file = &files->items[i];
        FileReport report;
        if (reader_add_file(catalogue, file->path, file->source, &report, error))
            tell_faults(file->path, &report, remarks);
        else if (file->is_named)
            return false;
        else if (left_out++ == 0)
            first_cause = *error;
    }
    if (left_out > 0)
        text_add(remarks, "left out %d file%s%.400s\n", left_out, left_out > 1 ? "s; the first: " : ": ",
                 first_cause.message);
    return true;
}

static bool check_own_folders(const char *lines, Error *error) {
    for (const char *line = lines; *line; line += strcspn(line, "\n") + 1) {
        char path[PATH_SIZE];
        TEXT_SET(path, "%.*s", (int)strcspn(line, "\n"), line);
        if (path_is_folder(path) && !elements_are_in(path))
            return error_input(error, "%s has no file of orbital elements in it", path);
    }
    return true;
}

bool elements_can_have(const System *system) {
    const Body *earth = system->dated && system->towns != NO_BODY ? &system->bodies[system->towns] : NULL;
    return earth && earth->ephemeris == EPHEMERIS_EARTH && earth->parent != NO_BODY;
}

static Elements *find_elements(const Files *files, ElementsParams params, Text *remarks, Error *error) {
    uint64_t stamp = stamp_of(files);
    Elements *earlier = params.earlier ? params.earlier->elements : NULL;
    if (earlier && earlier->stamp == stamp) {
        earlier->users++;
        return earlier;
    }
    Catalogue catalogue = {0};
    if (!check_own_folders(params.own, error) || !read_files(files, &catalogue, remarks, error)) {
        catalogue_free(&catalogue);
        return NULL;
    }
    catalogue_finish(&catalogue);
    return elements_create(&catalogue, stamp);
}

bool elements_attach(System *system, ElementsParams params, Text *remarks, Error *error) {
    Files files = {0};
    system->release_elements = elements_release;
    system->elements = list_files(params, &files, error) ? find_elements(&files, params, remarks, error) : NULL;
    free_files(&files);
    return system->elements != NULL;
}

uint64_t elements_stamp(ElementsParams params) {
    Files files = {0};
    list_files(params, &files, &(Error){0});
    uint64_t stamp = stamp_of(&files);
    free_files(&files);
    return stamp;
}

bool elements_are_in(const char *path) {
    if (!path_is_folder(path))
        return path_is_file(path) && reader_knows_file(path);
    Files files = {0};
    bool has_some = false;
    list_folder(path, SOURCE_OWN, &files, &(Error){0});
    for (int i = 0; i < files.count && !has_some; i++)
        has_some = reader_knows_file(files.items[i].path);
    free_files(&files);
    return has_some;
}
