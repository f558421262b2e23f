/* The steps by which a file of elements gets from a service into the store: ask, check, keep. The rules of each service
 * are in a file of its own. */
#pragma once
#include "fetch/client.h"
#include "fetch/element_check.h"
#include "fetch/element_store.h"

typedef struct {
    StoreWriter writer;
    Client *client;
    /* As a Request has them. The caller sets these two after download_open. */
    void (*on_progress)(void *context, int64_t bytes, int64_t of);
    void *context;
    Reply reply; /* the last */
    Text body;   /* of that reply. The writer's draft has the same bytes */
} Download;

/* `kind` names a folder of the store, which no other fetch can use until this is closed. Close it in any case. */
bool download_open(Download *download, const char *kind, Error *error);
void download_close(Download *download);

/* Gets a reply of any status. See Request for `is_sent_once`. */
bool download_ask(Download *download, const char *resource, bool is_sent_once, Error *error);

/* Fails unless the reply is a sound file of that form. `service` is for the message. */
bool download_check(const Download *download, const char *service, ReplyForm form, Contents *contents, Error *error);
/* Moves the reply into the store under that name, and tells the user of its bad rows. */
bool download_keep(const Download *download, const char *name, const Contents *contents, Error *error);

/* The start of a service's own words, as one line that is safe to print. Returns `out`. */
const char *download_quote(const char *words, char out[VALUE_SIZE]);
