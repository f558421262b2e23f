#include "fetch/download.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

/* The largest reply is CelesTrak's group of all active satellites, at about 150 bytes for each. */
enum { LARGEST_REPLY = 64 << 20 };

bool download_open(Download *download, const char *kind, Error *error) {
    *download = (Download){0};
    if (!data_store_open(&download->writer, kind, error))
        return false;
    download->client = client_open(error);
    return download->client != NULL;
}

void download_close(Download *download) {
    free(download->body.items);
    client_close(download->client);
    data_store_close(&download->writer);
}

bool download_ask(Download *download, const char *resource, bool is_sent_once, Error *error) {
    const StoreWriter *writer = &download->writer;
    free(download->body.items);
    download->body = (Text){0};
    download->reply = (Reply){0};
    Request request = {.resource = resource,
                       .file = data_store_begin(writer, error),
                       .file_name = writer->draft,
                       .most_bytes = LARGEST_REPLY,
                       .on_progress = download->on_progress,
                       .context = download->context,
                       .takes_messages = true,
                       .is_sent_once = is_sent_once};
    if (request.file == NO_HANDLE)
        return false;
    if (!client_ask(download->client, request, &download->reply, error)) {
        os_close(request.file);
        return false;
    }
    return data_store_end(writer, request.file, error) &&
           file_read(writer->draft, LARGEST_REPLY, &download->body, error);
}

/* The reader's messages name the draft, which is gone by the time that anyone could look at it. */
static Text with_draft_called(const Download *download, const char *name, const char *message) {
    Text out = {0};
    const char *draft = download->writer.draft;
    for (const char *found; (found = strstr(message, draft)); message = found + strlen(draft))
        text_add(&out, "%.*s%s", (int)(found - message), message, name);
    text_add(&out, "%s", message);
    return out;
}

bool download_check(const Download *download, const char *service, ReplyForm form, Contents *contents, Error *error) {
    if (element_check_reply(download->writer.draft, &download->body, form, contents, error))
        return true;
    char quoted[VALUE_SIZE];
    Text cause = with_draft_called(download, "the reply", error->message);
    error_set(error, STATUS_COULD_NOT, "what came from %s was not kept: %s", service,
              download_quote(text_get(&cause), quoted));
    free(cause.items);
    return false;
}

bool download_keep(const Download *download, const char *name, const Contents *contents, Error *error) {
    if (!data_store_keep(&download->writer, name, error))
        return false;
    const FileReport *report = &contents->report;
    for (int i = 0; i < report->bad_rows && i < MOST_BAD_ROWS_TOLD; i++) {
        char quoted[VALUE_SIZE];
        Text complaint = with_draft_called(download, name, report->complaints[i]);
        error_notice("%s", download_quote(text_get(&complaint), quoted));
        free(complaint.items);
    }
    if (report->bad_rows > MOST_BAD_ROWS_TOLD)
        error_notice("%s has %d bad rows in all", name, report->bad_rows);
    return true;
}

/* These are Unicode's control characters, which a terminal would act on. */
static bool is_control(uint32_t character) { return character < 0x20 || (character >= 0x7F && character < 0xA0); }

const char *download_quote(const char *words, char out[VALUE_SIZE]) {
    char valid[VALUE_SIZE];
    text_make_valid(words, valid, sizeof valid);
    Text line = {0};
    bool needs_space = false;
    for (const char *at = valid; *at;) {
        const char *start = at;
        uint32_t character = text_next(&at);
        if (character == ' ' || is_control(character)) {
            needs_space = line.count > 0;
        } else {
            text_add(&line, "%s%.*s", needs_space ? " " : "", (int)(at - start), start);
            needs_space = false;
        }
    }
    text_format(out, VALUE_SIZE, "%s", text_get(&line));
    free(line.items);
    return out;
}
