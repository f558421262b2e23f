/* Asking a public service for a file. This is the only code that uses the network. A resource is named without its
 * scheme, as "example.org/folder/file". */
#pragma once
#include "base/os.h"
#include "base/text.h"

/* The address at which a resource is asked for: by HTTPS, or else under $VANTAGE_MIRROR. */
bool client_address(const char *resource, char out[PATH_SIZE], Error *error);

/* Adds a value to a query, with %HH for each byte that RFC 3986 does not call unreserved. */
void client_add_encoded(Text *resource, const char *value);

/* It keeps a connection open from one request to the next. */
typedef struct Client Client;

/* NULL on failure, which may be closed too. */
Client *client_open(Error *error);
void client_close(Client *client);

typedef struct {
    const char *resource;
    Handle file;           /* gets the bytes */
    const char *file_name; /* for messages */
    int64_t most_bytes;
    /* It is called often, and at least once a second. `of` is 0 while the size is not known. */
    void (*on_progress)(void *context, int64_t bytes, int64_t of);
    void *context;
    /* The service may answer with a message. So the file gets the body, whatever its status and declared type. */
    bool takes_messages;
    /* The service counts requests. So this one is never sent again, to follow a redirect or for any other cause. */
    bool is_sent_once;
} Request;

enum { HTTP_OK = 200, HTTP_MULTIPLE_CHOICES = 300, HTTP_BAD_REQUEST = 400, HTTP_NOT_FOUND = 404 };

typedef struct {
    int status;
    bool was_sent; /* false if no connection was made, so that the service cannot have seen the request */
} Reply;

/* The answer "404 Not Found" is no failure: it makes `is_found` false. A web page in place of the file is one, and so
 * are a stall and an interruption (see os_catch_interruptions). */
bool client_get(Client *client, Request request, bool *is_found, Error *error);
/* The same, but no status is a failure: the caller judges it. `reply` is set in any case. */
bool client_ask(Client *client, Request request, Reply *reply, Error *error);
/* Words the failure for a status that the caller has no use for. It is false, as error_system is. */
bool client_refuse_status(const char *resource, int status, Error *error);
