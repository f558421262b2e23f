#include "base/watch.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

enum { COARSEST_CLOCK_S = 3, LARGEST_COMPARED = 256 << 10 };

#define FNV_START 0xcbf29ce484222325U

static uint64_t fnv(uint64_t hash, uint64_t value) { return (hash ^ value) * 0x100000001b3U; }

static uint64_t hash_content(const char *path) {
    uint64_t hash = FNV_START;
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return hash;
    unsigned char block[4096];
    for (ssize_t got; (got = read(descriptor, block, sizeof block)) > 0;)
        for (ssize_t i = 0; i < got; i++)
            hash = fnv(hash, block[i]);
    close(descriptor);
    return hash;
}

static bool look_again(Watched *file) {
    Watched before = *file;
    struct stat status;
    file->stamp = file->content = 0;
    if (stat(file->path, &status) != 0)
        return before.stamp != 0;
    file->stamp = 1; /* a folder or a pipe: only its presence counts */
    if (!S_ISREG(status.st_mode))
        return before.stamp != 1;
    int64_t facts[] = {(int64_t)status.st_ino, status.st_size,        status.st_mtim.tv_sec,
                       status.st_mtim.tv_nsec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
    file->stamp = FNV_START;
    for (int i = 0; i < COUNT(facts); i++)
        file->stamp = fnv(file->stamp, (uint64_t)facts[i]);
    bool recent = llabs(time(NULL) - status.st_mtim.tv_sec) <= COARSEST_CLOCK_S && status.st_size <= LARGEST_COMPARED;
    uint64_t content = recent || before.content ? hash_content(file->path) : 0;
    file->content = recent ? content : 0;
    return file->stamp != before.stamp || (before.content && content != before.content);
}

void watch_add(Watch *watch, const char *path) {
    for (int i = 0; i < watch->count; i++)
        if (strcmp(watch->items[i].path, path) == 0)
            return;
    Watched *file = ARRAY_PUSH(*watch);
    *file = (Watched){.path = memory_copy_text(path)};
    look_again(file);
}

bool watch_changed(Watch *watch) {
    bool changed = false;
    for (int i = 0; i < watch->count; i++)
        changed |= look_again(&watch->items[i]);
    return changed;
}

void watch_free(Watch *watch) {
    for (int i = 0; i < watch->count; i++)
        free(watch->items[i].path);
    free(watch->items);
    *watch = (Watch){0};
}

double watch_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
