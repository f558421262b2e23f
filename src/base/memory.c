#include "base/memory.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static void *or_exit(void *memory) {
    if (!memory) {
        error_notice("out of memory");
        _Exit(STATUS_COULD_NOT);
    }
    return memory;
}

void *memory_zeroed(size_t count, size_t size) { return or_exit(calloc(count ? count : 1, size)); }

char *memory_copy_text(const char *text) { return or_exit(strdup(text)); }

void *memory_reserve(void *items, int *capacity, int needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    *capacity = needed + needed / 2 + 8;
    return or_exit(realloc(items, (size_t)*capacity * size));
}

void memory_keep_freed(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}
