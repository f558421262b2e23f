#include "fetch/celestrak.h"

#include "base/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WAIT_S (2 * 3600.0)
/* A file may seem to come from a little ahead: FAT rounds its time up to an even second. */
#define CLOCK_SLACK_S 2.0

Text celestrak_resource(const char *group) {
    Text resource = {0};
    text_add(&resource, "celestrak.org/NORAD/elements/gp.php?GROUP=");
    client_add_encoded(&resource, group);
    text_add(&resource, "&FORMAT=csv");
    return resource;
}

static const char *file_name(const char *group, char out[VALUE_SIZE]) {
    return element_store_name("group-", group, ".csv", out);
}

static const char *note_path(const char *folder, const char *group, char out[PATH_SIZE]) {
    char name[VALUE_SIZE];
    text_format(out, PATH_SIZE, "%s/asked/%s", folder, element_store_name("group-", group, "", name));
    return out;
}

GroupState celestrak_state(const char *folder, const char *group) {
    GroupState state = {0};
    char name[VALUE_SIZE], path[PATH_SIZE];
    TEXT_SET(state.path, "%s/%s", folder, file_name(group, name));
    Entry file = os_entry(state.path), note = os_entry(note_path(folder, group, path));
    state.is_fresh = file.kind == ENTRY_FILE && data_store_age_s(file) < WAIT_S;
    if (note.kind == ENTRY_FILE) {
        double since_s = data_store_age_s(note);
        state.is_clock_back = since_s < -CLOCK_SLACK_S;
        state.wait_s = fmax(WAIT_S - fmax(since_s, 0), 0);
    }
    return state;
}

bool celestrak_start_wait(const StoreWriter *writer, const char *group, Error *error) {
    char folder[PATH_SIZE], path[PATH_SIZE];
    TEXT_SET(folder, "%s/asked", writer->folder);
    return file_make_folder(folder, error) && file_write(note_path(writer->folder, group, path), "", 0, error);
}

/* The note is written first, so that it is there even if this process is killed. It is taken back only if the request
 * never left, as when there is no network. */
static bool ask_once(Download *download, const char *group, const char *resource, Error *error) {
    char path[PATH_SIZE];
    if (!celestrak_start_wait(&download->writer, group, error))
        return false;
    bool has_answer = download_ask(download, resource, true, error);
    if (!download->reply.was_sent)
        os_remove(note_path(download->writer.folder, group, path));
    return has_answer;
}

/* A refusal may come with its reason in plain text, as when another machine at this address has just had the group. */
static bool check_status(const Download *download, const char *resource, Error *error) {
    if (download->reply.status == HTTP_OK)
        return true;
    char reason[VALUE_SIZE];
    client_refuse_status(resource, download->reply.status, error);
    download_quote(text_get(&download->body), reason);
    if (reason[0] && !strchr(reason, '<'))
        error_append(error, " (\"%s\")", reason);
    return false;
}

/* For a group that it does not have, the status is 200 all the same, and the body is a line of text. */
static bool check_group(const Download *download, const char *group, Error *error) {
    char said[VALUE_SIZE];
    download_quote(text_get(&download->body), said);
    if (!text_starts(said, "No GP data found") && !text_starts(said, "Invalid query"))
        return true;
    return error_input(error, "%s has no group \"%s\" (it says: %s). Some are stations, visual, starlink and active",
                       CELESTRAK, group, said);
}

bool celestrak_get(Download *download, const char *group, Contents *contents, Error *error) {
    char name[VALUE_SIZE];
    Text resource = celestrak_resource(group);
    bool ok = ask_once(download, group, resource.items, error) && check_status(download, resource.items, error) &&
              check_group(download, group, error) &&
              download_check(download, CELESTRAK, SATELLITE_CSV, contents, error) &&
              download_keep(download, file_name(group, name), contents, error);
    free(resource.items);
    return ok;
}
