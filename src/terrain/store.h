/* What has been read of one body's files, and the first thing that went wrong in reading. Any thread may use it. */
#pragma once
#include "base/cache.h"
#include "base/error.h"

#include <stdatomic.h>

/* The kinds of entry in its cache. */
enum { STORED_PIXELS, STORED_UNPACKED, STORED_NODES };

typedef struct {
    Cache cache;
    _Atomic(Error *) fault; /* or NULL */
} Store;

void store_init(Store *store, size_t budget);
/* A file is read as it is needed, so damage may be found late. That part then counts as a void. */
void store_fail(Store *store, const Error *error);
void store_free(Store *store);
