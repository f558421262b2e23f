/* `vantage fetch terrain`: gets the tiles of the ground round a place. */
#include "commands/fetch_terrain.h"

#include "base/number.h"
#include "fetch/client.h"
#include "fetch/tile_fetch.h"
#include "fetch/tile_store.h"
#include "terrain/height.h"
#include "ui/phrase.h"

#include <stdio.h>
#include <stdlib.h>

#define BYTES_PER_MB 1e6
/* The shipped coast may be off by a few kilometres, so only a place that is this far inland is surely on land. */
#define SURELY_INLAND_M 5000.0

static const char *plural(int count) { return count == 1 ? "" : "s"; }

bool fetch_terrain_list(Error *error) {
    char folder[PATH_SIZE];
    if (!data_store_folder(TILE_STORE, folder, error))
        return false;
    TileCount count = tile_store_count(folder);
    int fine = count.tiles[TILE_30_M], coarse = count.tiles[TILE_90_M];
    if (fine + coarse == 0) {
        printf("terrain\tnothing yet\t%s\n", folder);
        error_notice("for the real ground round a place, try: vantage fetch terrain --at Zermatt");
        return true;
    }
    printf("terrain\t%d tile%s at 30 m, %d at 90 m\t%.1f MB\t%s old\t%s\n", fine, plural(fine), coarse,
           (double)count.bytes / BYTES_PER_MB, phrase_span(fmax(round(count.age_s), 1)).text, folder);
    return true;
}

/* What the arguments ask for. */
typedef struct {
    LatLon place;
    char title[NAME_SIZE];
    bool is_inland;
    double radius_km;
} Area;

static bool read_radius(const char *text, double *radius_km, Error *error) {
    *radius_km = USUAL_RADIUS_KM;
    if (text && !number_read_length(text, 1, 1, radius_km, error))
        return error_within(error, "--radius: ");
    return (*radius_km > 0 && *radius_km <= MOST_RADIUS_KM) ||
           error_input(error, "--radius: %.80s must be more than 0, and no more than %g km", text, MOST_RADIUS_KM);
}

/* The store is left out of this view, so that a damaged tile cannot stand in the way of getting it again. */
static bool read_place(Arguments *arguments, Area *area, Error *error) {
    if (arguments->words[1])
        return error_input(error, "a place follows --at: vantage fetch terrain --at PLACE");
    if (arguments->choices.count == 0)
        return error_input(error, "say where: vantage fetch terrain --at TOWN, --at LAT,LON or --at home");
    if (arguments->choices.count > 1)
        return error_input(error, "--at is given twice; fetch one place at a time");
    *ARRAY_PUSH(arguments->choices) = (Choice){SET_TERRAIN, "none"};
    Setup setup;
    const Placement *place = &setup.view.place;
    bool ok = arguments_setup(arguments, false, &setup, error);
    if (ok && place->on != setup.system.towns)
        ok = error_input(error, "%s is not on the Earth, which is the only world whose ground can be fetched",
                         place->town);
    if (ok) {
        area->place = place->at;
        TEXT_SET(area->title, "%s", place->town[0] ? place->town : phrase_lat_lon(place->at).text);
        GroundSample ground = terrain_at(setup.system.bodies[place->on].terrain, globe_direction(place->at));
        area->is_inland = ground.shore_m > SURELY_INLAND_M;
    }
    setup_free(&setup);
    return ok;
}

static TilePlan plan_area(const Area *area, const char *folder) {
    TilePlan plan = tile_plan((PlanParams){folder, area->place, area->radius_km, .reads_stored = true});
    int fine = 0;
    for (int i = 0; i < plan.count; i++)
        fine += plan.items[i].id.grade == TILE_30_M;
    if (plan.count == 0)
        error_notice("the ground within %g km of %s is all in the store already", area->radius_km, area->title);
    else
        error_notice("the ground within %g km of %s needs %d tile%s at 30 m and %d at 90 m, from %s: about %.0f MB, or "
                     "less where there is sea",
                     area->radius_km, area->title, fine, plural(fine), plan.count - fine, TILE_SOURCE,
                     ceil(tile_plan_megabytes(&plan)));
    return plan;
}

static bool print_addresses(const Area *area, Error *error) {
    char folder[PATH_SIZE], resource[VALUE_SIZE], address[PATH_SIZE];
    if (!data_store_folder(TILE_STORE, folder, error))
        return false;
    TilePlan plan = plan_area(area, folder);
    bool ok = true;
    for (int i = 0; ok && i < plan.count; i++)
        if ((ok = client_address(tile_resource(plan.items[i].id, resource), address, error)))
            puts(address);
    free(plan.items);
    return ok;
}

/* Progress is one line that is written over at a terminal, and elsewhere a line for each tile. */
typedef struct {
    int tiles;
    bool is_terminal, counts_on_stdout;
    int done, percent; /* as last shown; the second is -1 at first */
} Meter;

static void show_progress(void *context, const FetchProgress *progress) {
    Meter *meter = context;
    int percent = progress->done == meter->tiles ? 100 : (int)(100 * progress->share);
    bool has_new_tile = progress->done != meter->done;
    if (percent == meter->percent && !has_new_tile)
        return;
    meter->done = progress->done;
    meter->percent = percent;
    char line[VALUE_SIZE];
    TEXT_SET(line, "%3d%%, %d of %d tiles, %.1f MB", percent, progress->done, meter->tiles,
             (double)progress->bytes / BYTES_PER_MB);
    if (meter->counts_on_stdout) {
        printf("%d/100\n", percent);
        fflush(stdout);
    } else if (meter->is_terminal) {
        fprintf(stderr, "\r%s", line);
        fflush(stderr);
    } else if (has_new_tile) {
        error_notice("%s", line);
    }
}

static void say_what_came(const FetchProgress *progress, const char *folder) {
    if (progress->sea > 0)
        error_notice("%d of the tiles %s open sea", progress->sea, progress->sea == 1 ? "is" : "are");
    if (progress->kept == 0)
        return;
    error_notice("the ground is %s. %s", TILE_CREDIT, TILE_DISCLAIMER);
    error_notice("saved %d tile%s in %s", progress->kept, plural(progress->kept), folder);
}

static bool follow_plan(const Area *area, const StoreWriter *writer, const TilePlan *plan, Meter meter, Error *error) {
    FetchProgress progress;
    FetchParams params = {.writer = writer,
                          .plan = plan,
                          .expects_land = area->is_inland && plan->items[0].distance_km == 0,
                          .on_progress = show_progress,
                          .context = &meter};
    bool ok = tile_fetch(params, &progress, error);
    if (meter.is_terminal && !meter.counts_on_stdout && meter.percent >= 0)
        fputc('\n', stderr);
    if (ok)
        say_what_came(&progress, writer->folder);
    else if (progress.kept > 0)
        error_append(error, ". The store keeps the %d tile%s that came, and the same command goes on from there",
                     progress.kept, plural(progress.kept));
    return ok;
}

static bool fetch_area(const Area *area, bool counts_on_stdout, Error *error) {
    StoreWriter writer;
    os_catch_interruptions();
    bool ok = data_store_open(&writer, TILE_STORE, error);
    TilePlan plan = ok ? plan_area(area, writer.folder) : (TilePlan){0};
    Meter meter = {plan.count, os_is_terminal(STANDARD_ERROR), counts_on_stdout, .percent = -1};
    ok = ok && (plan.count == 0 || follow_plan(area, &writer, &plan, meter, error));
    free(plan.items);
    data_store_close(&writer);
    return ok;
}

bool fetch_terrain(Arguments *arguments, Error *error) {
    Area area;
    char address[PATH_SIZE];
    return read_radius(arguments->radius, &area.radius_km, error) && read_place(arguments, &area, error) &&
           client_address("", address, error) &&
           (arguments->dry_run ? print_addresses(&area, error) : fetch_area(&area, arguments->progress, error));
}
