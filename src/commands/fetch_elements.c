/* `vantage fetch satellites`, `comets` and `asteroids`: what to ask for, and what to tell the user. */
#include "commands/fetch_elements.h"

#include "base/number.h"
#include "base/path.h"
#include "base/shell.h"
#include "fetch/celestrak.h"
#include "fetch/jpl.h"
#include "fetch/mpc.h"
#include "ui/phrase.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The space stations, and the hundred or so brightest satellites. */
static const char *const USUAL_GROUPS[] = {"stations", "visual"};

/* ---- Words ---- */

static Phrase whole_span(double seconds) { return phrase_span(fmax(round(seconds), 1)); }

static Phrase size_in_words(int64_t bytes) {
    Phrase out;
    if (bytes < 100000)
        TEXT_SET(out.text, "%.1f kB", (double)bytes / 1e3);
    else
        TEXT_SET(out.text, "%.1f MB", (double)bytes / 1e6);
    return out;
}

/* As "27 satellites", or "99942 Apophis" if there is only one. A file holds one kind. */
static Phrase contents_in_words(const Contents *contents) {
    Phrase out;
    const FileReport *report = &contents->report;
    const char *kind = report->satellites > 0 ? "satellites" : report->comets > 0 ? "comets" : "asteroids";
    if (contents_count(contents) == 1)
        TEXT_SET(out.text, "%s", contents->title);
    else
        TEXT_SET(out.text, "%d %s", contents_count(contents), kind);
    return out;
}

/* A comet's or an asteroid's elements are often for a day that is yet to come. */
static Phrase age_in_words(const Contents *contents) {
    Phrase out;
    double age_s = (clock_now() - contents->epoch_days) * SECONDS_PER_DAY;
    if (age_s >= 0)
        TEXT_SET(out.text, "with elements about %s old", whole_span(age_s).text);
    else
        TEXT_SET(out.text, "with elements for about %s from now", whole_span(-age_s).text);
    return out;
}

/* By this machine's clock, and rounded up to the minute. */
static Phrase wait_in_words(double wait_s) {
    const double minute_s = 60;
    Phrase out;
    Zone zone;
    if (!zone_of_machine(&zone))
        zone = ZONE_UTC;
    WallTime then = zone_wall_time(zone, clock_now() + (wait_s + minute_s) / SECONDS_PER_DAY, 0);
    TEXT_SET(out.text, "in %s, at %02d:%02d %s", whole_span(wait_s).text, then.time.hour, then.time.minute,
             then.abbreviation);
    return out;
}

static void suggest(const Contents *contents) {
    Text name = {0};
    shell_add_word(&name, os_facts.shell, contents->has_iss ? "ISS" : contents->example, "NAME");
    if (contents->report.satellites > 0)
        error_notice("try: vantage events --at home --look %s --kinds pass", name.items);
    else if (contents_count(contents) == 1)
        error_notice("try: vantage --at home --look %s", name.items);
    else
        error_notice("try: vantage list %s", contents->report.comets > 0 ? "comets" : "asteroids");
    free(name.items);
}

/* ---- Progress ---- */

/* At a terminal, progress is one line that is written over. */
typedef struct {
    int files, done;
    bool is_terminal, counts_on_stdout;
    int percent; /* as last shown; -1 at first */
} Meter;

static void show_percent(Meter *meter, int percent) {
    if (meter->counts_on_stdout && percent > meter->percent) {
        printf("%d/100\n", percent);
        fflush(stdout);
        meter->percent = percent;
    }
}

static void show_progress(void *context, int64_t bytes, int64_t of) {
    Meter *meter = context;
    double share_of_file = of > 0 ? (double)bytes / (double)of : 0;
    show_percent(meter, (int)fmin(100 * (meter->done + share_of_file) / meter->files, 99));
    if (meter->is_terminal && !meter->counts_on_stdout && bytes > 0) {
        /* The cursor goes back, so that the next message is written over this. */
        fprintf(stderr, "%-10s\r", size_in_words(bytes).text);
        fflush(stderr);
    }
}

/* ---- Fetching ---- */

/* What the arguments ask for. */
typedef struct {
    Kind kind;
    const char *store;     /* the name of its folder */
    char name[VALUE_SIZE]; /* of a group or a body; or "" */
    const char *groups[COUNT(USUAL_GROUPS)];
    int files;
    int year; /* this one */
} Order;

static bool read_name(const char *word, Order *order, Error *error) {
    const char *what = order->kind == KIND_SATELLITE ? "group" : "name";
    if (order->kind == KIND_COMET)
        return error_input(error, "`vantage fetch comets` gets them all, and takes no name. JPL has comets among its "
                                  "asteroids, so for one alone try: vantage fetch asteroids 67P");
    char copy[VALUE_SIZE];
    bool fits = TEXT_SET(copy, "%s", word);
    TEXT_SET(order->name, "%s", text_trim(copy));
    if (!fits || strlen(order->name) > LONGEST_STORED_TEXT)
        return error_input(error, "the %s is longer than %d bytes", what, LONGEST_STORED_TEXT);
    return order->name[0] || error_input(error, "the %s is empty", what);
}

static bool read_order(Kind kind, const char *word, Order *order, Error *error) {
    *order = (Order){.kind = kind, .files = 1, .year = clock_from_days(clock_now(), 0).year};
    order->store = kind == KIND_SATELLITE ? SATELLITE_STORE : kind == KIND_COMET ? COMET_STORE : ASTEROID_STORE;
    order->groups[0] = order->name;
    if (kind == KIND_SATELLITE && !word) {
        order->files = COUNT(USUAL_GROUPS);
        memcpy(order->groups, USUAL_GROUPS, sizeof USUAL_GROUPS);
    }
    return !word || read_name(word, order, error);
}

/* While a group may not be asked for, what came the last time serves. It fails if nothing did. */
static bool use_stored_group(const char *group, const GroupState *state, Contents *contents, Error *error) {
    if (state->is_clock_back)
        error_notice("the clock has been set back since %s was asked for \"%s\", so the wait starts again", CELESTRAK,
                     group);
    if (!state->is_fresh || !element_check_read(state->path, contents, &(Error){0}))
        return error_system(error,
                            "%s allows one request for a group in two hours, and the store has nothing from the last "
                            "one for \"%s\". It may be asked again %s",
                            CELESTRAK, group, wait_in_words(state->wait_s).text);
    error_notice("the group \"%s\" is still fresh: %s, %s. %s may be asked for it again %s", group,
                 contents_in_words(contents).text, age_in_words(contents).text, CELESTRAK,
                 wait_in_words(state->wait_s).text);
    return true;
}

static bool get_group(Download *download, const char *group, Contents *contents, Error *error) {
    const char *folder = download->writer.folder;
    GroupState state = celestrak_state(folder, group);
    /* Otherwise a clock that was a year ahead would bar the group for a year. */
    if (state.is_clock_back && !celestrak_start_wait(&download->writer, group, error))
        return false;
    if (state.wait_s > 0)
        return use_stored_group(group, &state, contents, error);
    if (!celestrak_get(download, group, contents, error)) {
        double wait_s = celestrak_state(folder, group).wait_s;
        if (wait_s > 0 && error->status != STATUS_BAD_INPUT)
            error_append(error, ". By %s's rules, \"%s\" may be asked for again %s", CELESTRAK, group,
                         wait_in_words(wait_s).text);
        return false;
    }
    error_notice("saved the group \"%s\" from %s: %s, %s", group, CELESTRAK, contents_in_words(contents).text,
                 age_in_words(contents).text);
    return true;
}

/* It stops at the first failure. `contents` are the first group's. */
static bool get_groups(Download *download, const Order *order, Meter *meter, Contents *contents, Error *error) {
    for (; meter->done < order->files; meter->done++) {
        Contents later;
        if (!get_group(download, order->groups[meter->done], meter->done == 0 ? contents : &later, error))
            return false;
    }
    return true;
}

static bool get_small_bodies(Download *download, const Order *order, Contents *contents, Error *error) {
    bool ok;
    if (order->kind == KIND_COMET)
        ok = mpc_get_comets(download, contents, error);
    else if (order->name[0])
        ok = jpl_get(download, order->name, contents, error);
    else
        ok = mpc_get_bright(download, order->year, contents, error);
    if (ok)
        error_notice("saved %s from %s, %s", contents_in_words(contents).text, order->name[0] ? JPL : MPC,
                     age_in_words(contents).text);
    return ok;
}

static bool follow_order(const Order *order, bool counts_on_stdout, Error *error) {
    Meter meter = {order->files, 0, os_is_terminal(STANDARD_ERROR), counts_on_stdout, .percent = -1};
    Download download;
    Contents contents = {0};
    os_catch_interruptions();
    bool ok = download_open(&download, order->store, error);
    download.on_progress = show_progress;
    download.context = &meter;
    if (ok && order->kind == KIND_SATELLITE)
        ok = get_groups(&download, order, &meter, &contents, error);
    else if (ok)
        ok = get_small_bodies(&download, order, &contents, error);
    download_close(&download);
    if (ok) {
        show_percent(&meter, 100);
        suggest(&contents);
    }
    return ok;
}

/* ---- A dry run ---- */

static bool print_address(const char *resource, Error *error) {
    char address[PATH_SIZE];
    if (!client_address(resource, address, error))
        return false;
    puts(address);
    return true;
}

static bool print_group_addresses(const Order *order, Error *error) {
    char folder[PATH_SIZE];
    bool ok = data_store_folder(order->store, folder, error);
    for (int i = 0; ok && i < order->files; i++) {
        GroupState state = celestrak_state(folder, order->groups[i]);
        Contents contents;
        Error hindrance;
        if (state.wait_s == 0) {
            Text resource = celestrak_resource(order->groups[i]);
            ok = print_address(resource.items, error);
            free(resource.items);
        } else if (!use_stored_group(order->groups[i], &state, &contents, &hindrance)) {
            error_notice("%s", hindrance.message);
            break;
        }
    }
    return ok;
}

static bool print_addresses(const Order *order, Error *error) {
    char bright[VALUE_SIZE];
    if (order->kind == KIND_SATELLITE)
        return print_group_addresses(order, error);
    if (order->kind == KIND_COMET)
        return print_address(MPC_COMETS_RESOURCE, error);
    if (!order->name[0])
        return print_address(mpc_bright_resource(order->year, bright), error);
    Text resource = jpl_resource(order->name);
    bool ok = print_address(resource.items, error);
    free(resource.items);
    return ok;
}

bool fetch_elements(Kind kind, const Arguments *arguments, Error *error) {
    Order order;
    char address[PATH_SIZE];
    return read_order(kind, arguments->words[1], &order, error) && client_address("", address, error) &&
           (arguments->dry_run ? print_addresses(&order, error) : follow_order(&order, arguments->progress, error));
}

/* ---- Listing ---- */

static void list_file(const char *store, const char *folder, const StoredFile *file) {
    Contents contents;
    bool is_sound = element_check_read(file->path, &contents, &(Error){0});
    printf("%s\t%s in %s\t%s\t%s old\t%s\n", store, is_sound ? contents_in_words(&contents).text : "nothing readable",
           path_name(file->path), size_in_words(file->entry.size).text, whole_span(data_store_age_s(file->entry)).text,
           folder);
}

bool fetch_elements_list(Error *error) {
    int listed = 0;
    for (int i = 0; i < ELEMENT_STORES; i++) {
        char folder[PATH_SIZE];
        if (!data_store_folder(element_stores[i], folder, error))
            return false;
        StoredFiles files = element_store_files(folder);
        for (int k = 0; k < files.count; k++)
            list_file(element_stores[i], folder, &files.items[k]);
        listed += files.count;
        free(files.items);
    }
    if (listed == 0)
        error_notice("for today's orbits, try: vantage fetch satellites, comets or asteroids");
    return true;
}
