#include "fetch/mpc.h"

const char *mpc_bright_resource(int year, char out[VALUE_SIZE]) {
    text_format(out, VALUE_SIZE, "www.minorplanetcenter.net/iau/Ephemerides/Bright/%d/Soft00Bright.txt", year);
    return out;
}

/* A list that is cut between two rows looks whole. But neither of these loses half of its rows for any good reason. */
static bool check_length(const Download *download, const char *name, const Contents *contents, Error *error) {
    char path[PATH_SIZE];
    Contents stored;
    TEXT_SET(path, "%s/%s", download->writer.folder, name);
    if (!element_check_read(path, &stored, &(Error){0}) || 2 * contents_count(contents) >= contents_count(&stored))
        return true;
    return error_system(error,
                        "what came from %s was not kept: it seems cut short, with %d of the %d rows that there were. "
                        "To take it all the same, first delete %s",
                        MPC, contents_count(contents), contents_count(&stored), path);
}

static bool keep_list(const Download *download, const char *resource, ReplyForm form, const char *name,
                      Contents *contents, Error *error) {
    if (download->reply.status != HTTP_OK)
        return client_refuse_status(resource, download->reply.status, error);
    return download_check(download, MPC, form, contents, error) && check_length(download, name, contents, error) &&
           download_keep(download, name, contents, error);
}

bool mpc_get_comets(Download *download, Contents *contents, Error *error) {
    return download_ask(download, MPC_COMETS_RESOURCE, false, error) &&
           keep_list(download, MPC_COMETS_RESOURCE, COMET_COLUMNS, "comets.txt", contents, error);
}

bool mpc_get_bright(Download *download, int year, Contents *contents, Error *error) {
    char resource[VALUE_SIZE], name[VALUE_SIZE];
    if (!download_ask(download, mpc_bright_resource(year, resource), false, error))
        return false;
    if (download->reply.status == HTTP_NOT_FOUND) {
        error_notice("%s has no list of bright asteroids for %d yet; asking for that of %d", MPC, year, year - 1);
        year--;
        if (!download_ask(download, mpc_bright_resource(year, resource), false, error))
            return false;
    }
    TEXT_SET(name, "bright-%d.txt", year);
    return keep_list(download, resource, ASTEROID_COLUMNS, name, contents, error);
}
