#include "terrain/store.h"

#include "base/memory.h"

#include <stdlib.h>

void store_init(Store *store, size_t budget) {
    cache_init(&store->cache, budget);
    atomic_init(&store->fault, NULL);
}

void store_fail(Store *store, const Error *error) {
    Error *copy = memory_zeroed(1, sizeof *copy), *none = NULL;
    *copy = *error;
    if (!atomic_compare_exchange_strong(&store->fault, &none, copy))
        free(copy);
}

void store_free(Store *store) {
    cache_free(&store->cache);
    free(atomic_load(&store->fault));
}
