/* Satellites, by the group, from CelesTrak. Its rules are in "A New Way to Obtain GP Data" (Kelso): ask for a group at
 * most once in two hours, and stop at any reply but 200, even a redirect. It blocks an address that does otherwise. */
#pragma once
#include "fetch/download.h"

#define CELESTRAK "CelesTrak"

/* As client.h takes it. Free `items` when done. */
Text celestrak_resource(const char *group);

typedef struct {
    double wait_s;        /* until the group may be asked for; 0 if it may be now */
    bool is_fresh;        /* its file has come within the last two hours */
    bool is_clock_back;   /* it was last asked for at a time that is yet to come, so the whole wait is left */
    char path[PATH_SIZE]; /* of its file, which need not exist */
} GroupState;

/* `folder` is the store's, for satellites. This only reads. */
GroupState celestrak_state(const char *folder, const char *group);

/* Notes that the group is asked for now, which starts its two hours. */
bool celestrak_start_wait(const StoreWriter *writer, const char *group, Error *error);

/* Asks for a group, once. The caller has seen, since it opened the download, that no wait is left. */
bool celestrak_get(Download *download, const char *group, Contents *contents, Error *error);
