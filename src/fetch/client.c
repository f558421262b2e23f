#include "fetch/client.h"

#include "fetch/libcurl.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { HTTP_TOO_MANY_REQUESTS = 429, HTTP_SERVER_ERROR = 500 };
/* A line has stalled if it brings less than so many bytes a second for so many seconds. libcurl takes these as longs.
 */
#define STALLED_BYTES 100L
#define STALLED_S 20L
#define MOST_REDIRECTS 3L

struct Client {
    Libcurl curl;
    CURL *handle;
    char complaint[CURL_ERROR_SIZE];
};

/* One request, as it goes on. */
typedef struct {
    Client *client;
    Request request;
    int64_t bytes;
    bool was_sent, is_page, is_too_large;
    int write_failure; /* as errno; or 0 */
} Transfer;

static bool is_plain_http(const char *address) { return text_starts(address, "http://"); }

bool client_address(const char *resource, char out[PATH_SIZE], Error *error) {
    char mirror[PATH_SIZE];
    if (!os_environment_path("VANTAGE_MIRROR", mirror))
        return text_format(out, PATH_SIZE, "https://%s", resource);
    if (!is_plain_http(mirror) && !text_starts(mirror, "https://"))
        return error_input(error, "VANTAGE_MIRROR must start with http:// or https://, and is \"%.200s\"", mirror);
    if (strpbrk(mirror, "?# \t\r\n"))
        return error_input(error, "VANTAGE_MIRROR can have no ?, # or space in it, and is \"%.200s\"", mirror);
    return text_format(out, PATH_SIZE, "%s%s%s", mirror, text_ends_in(mirror, "/") ? "" : "/", resource) ||
           error_input(error, "VANTAGE_MIRROR is too long");
}

void client_add_encoded(Text *resource, const char *value) {
    const char *unreserved = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~";
    for (; *value; value++)
        text_add(resource, strchr(unreserved, *value) ? "%c" : "%%%02X", (unsigned char)*value);
}

static long status_of(const Client *client) {
    long status = 0;
    client->curl.easy_getinfo(client->handle, CURLINFO_RESPONSE_CODE, &status);
    return status;
}

static bool starts_a_page(const Transfer *transfer, const char *bytes) {
    const Client *client = transfer->client;
    const char *type = NULL;
    client->curl.easy_getinfo(client->handle, CURLINFO_CONTENT_TYPE, &type);
    return *bytes == '<' || (!transfer->request.takes_messages && type && text_starts(type, "text/html"));
}

/* To take fewer bytes than came is to end the transfer. */
static size_t take_bytes(char *bytes, size_t size, size_t count, void *context) {
    Transfer *transfer = context;
    size_t length = size * count;
    bool is_file = status_of(transfer->client) == HTTP_OK;
    transfer->is_page = is_file && transfer->bytes == 0 && length > 0 && starts_a_page(transfer, bytes);
    transfer->bytes += (int64_t)length;
    transfer->is_too_large = transfer->bytes > transfer->request.most_bytes;
    if (transfer->is_page || transfer->is_too_large)
        return 0;
    if ((is_file || transfer->request.takes_messages) && !os_write_all(transfer->request.file, bytes, length))
        transfer->write_failure = errno;
    return transfer->write_failure ? 0 : length;
}

/* Anything but 0 ends the transfer. */
static int note_progress(void *context, curl_off_t size, curl_off_t got, curl_off_t to_send, curl_off_t sent) {
    (void)to_send, (void)sent;
    const Transfer *transfer = context;
    bool is_file = status_of(transfer->client) == HTTP_OK;
    transfer->request.on_progress(transfer->request.context, is_file ? got : 0, is_file ? size : 0);
    return os_is_interrupted();
}

/* libcurl calls it when it has a connection, just before it sends the request. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type is libcurl's */
static int note_sending(void *context, char *their_address, char *our_address, int their_port, int our_port) {
    (void)their_address, (void)our_address, (void)their_port, (void)our_port;
    Transfer *transfer = context;
    transfer->was_sent = true;
    return CURL_PREREQFUNC_OK;
}

/* libcurl checks certificates, and follows https_proxy, all_proxy and no_proxy, unless it is told not to. */
static void set_options(Client *client) {
    CURL *handle = client->handle;
    CURLcode (*set)(CURL *, CURLoption, ...) = client->curl.easy_setopt;
    set(handle, CURLOPT_USERAGENT, "Vantage/" VANTAGE_VERSION);
    set(handle, CURLOPT_ERRORBUFFER, client->complaint);
    set(handle, CURLOPT_WRITEFUNCTION, take_bytes);
    set(handle, CURLOPT_XFERINFOFUNCTION, note_progress);
    set(handle, CURLOPT_PREREQFUNCTION, note_sending);
    set(handle, CURLOPT_NOPROGRESS, 0L);
    set(handle, CURLOPT_NOSIGNAL, 1L);
    set(handle, CURLOPT_CONNECTTIMEOUT, STALLED_S);
    set(handle, CURLOPT_LOW_SPEED_LIMIT, STALLED_BYTES);
    set(handle, CURLOPT_LOW_SPEED_TIME, STALLED_S);
    set(handle, CURLOPT_MAXREDIRS, MOST_REDIRECTS);

    /* A school's proxy may sign for every site with an authority of its own, which has no list of revocations. */
    char authorities[PATH_SIZE];
    set(handle, CURLOPT_SSL_OPTIONS, (long)CURLSSLOPT_REVOKE_BEST_EFFORT);
    if (os_environment_path("CURL_CA_BUNDLE", authorities) || os_environment_path("SSL_CERT_FILE", authorities))
        set(handle, CURLOPT_CAINFO, authorities);
}

Client *client_open(Error *error) {
    Libcurl curl;
    if (!libcurl_load(&curl, error))
        return NULL;
    CURL *handle = curl.global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK ? curl.easy_init() : NULL;
    if (!handle) {
        error_set(error, STATUS_COULD_NOT, "libcurl could not start");
        return NULL;
    }
    Client *client = memory_zeroed(1, sizeof *client);
    *client = (Client){.curl = curl, .handle = handle};
    set_options(client);
    return client;
}

void client_close(Client *client) {
    if (!client)
        return;
    client->curl.easy_cleanup(client->handle);
    client->curl.global_cleanup();
    free(client);
}

static CURLcode perform(Transfer *transfer, const char *address) {
    Client *client = transfer->client;
    CURLcode (*set)(CURL *, CURLoption, ...) = client->curl.easy_setopt;
    set(client->handle, CURLOPT_URL, address);
    set(client->handle, CURLOPT_WRITEDATA, transfer);
    set(client->handle, CURLOPT_XFERINFODATA, transfer);
    set(client->handle, CURLOPT_PREREQDATA, transfer);
    /* libcurl asks again by itself when a connection that it has used before brings nothing. */
    set(client->handle, CURLOPT_FRESH_CONNECT, (long)transfer->request.is_sent_once);
    /* What was asked for safely is never sent on to an unsafe address. A libcurl before 7.85 follows none at all. */
    const char *schemes = is_plain_http(address) ? "http,https" : "https";
    bool can_follow = set(client->handle, CURLOPT_REDIR_PROTOCOLS_STR, schemes) == CURLE_OK;
    set(client->handle, CURLOPT_FOLLOWLOCATION, (long)(can_follow && !transfer->request.is_sent_once));
    client->complaint[0] = '\0';
    return client->curl.easy_perform(client->handle);
}

/* In plain words, before libcurl's own. */
static const char *explain(CURLcode code) {
    switch (code) {
    case CURLE_COULDNT_RESOLVE_PROXY: return "the proxy cannot be found";
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT: return "there is no connection";
    case CURLE_OPERATION_TIMEDOUT: return "the connection stalled";
    case CURLE_PARTIAL_FILE:
    case CURLE_GOT_NOTHING:
    case CURLE_RECV_ERROR: return "the connection was cut";
    case CURLE_PEER_FAILED_VERIFICATION:
        return "the certificate is not trusted, as happens on a network that wants you to log in first";
    default: return "the transfer failed";
    }
}

static bool judge(const Transfer *transfer, CURLcode code, Error *error) {
    const Client *client = transfer->client;
    if (transfer->is_page)
        return error_system(error, "a web page came instead. This network may want you to log in, in a browser");
    if (transfer->is_too_large)
        return error_system(error, "it is larger than the limit of %d MiB", (int)(transfer->request.most_bytes >> 20));
    if (code != CURLE_OK)
        return error_system(error, "%s (%s)", explain(code),
                            client->complaint[0] ? client->complaint : client->curl.easy_strerror(code));
    return true;
}

bool client_ask(Client *client, Request request, Reply *reply, Error *error) {
    char address[PATH_SIZE];
    *reply = (Reply){0};
    if (!client_address(request.resource, address, error))
        return false;
    Transfer transfer = {.client = client, .request = request};
    CURLcode code = perform(&transfer, address);
    *reply = (Reply){(int)status_of(client), transfer.was_sent};
    if (code == CURLE_ABORTED_BY_CALLBACK)
        return error_system(error, "interrupted");
    if (transfer.write_failure)
        return error_system(error, "cannot write %s: %s", request.file_name, strerror(transfer.write_failure));
    return judge(&transfer, code, error) || error_within(error, "cannot get %s: ", address);
}

bool client_refuse_status(const char *resource, int status, Error *error) {
    char address[PATH_SIZE];
    bool is_busy = status == HTTP_TOO_MANY_REQUESTS || status >= HTTP_SERVER_ERROR;
    return client_address(resource, address, error) &&
           error_system(error, "cannot get %s: the answer was HTTP status %d%s", address, status,
                        is_busy ? "; try again later" : "");
}

bool client_get(Client *client, Request request, bool *is_found, Error *error) {
    Reply reply;
    bool has_answer = client_ask(client, request, &reply, error);
    *is_found = reply.status == HTTP_OK;
    return has_answer &&
           (*is_found || reply.status == HTTP_NOT_FOUND || client_refuse_status(request.resource, reply.status, error));
}
