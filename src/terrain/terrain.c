#include "terrain/terrain.h"

#include <stdlib.h>

/* The coast file's values: this on the shore, and so many more for each cell inland. */
#define ON_SHORE 128.0
#define STEPS_PER_CELL 64.0
#define FAR_INLAND_M 1e5
/* By eye. The shore wanders by this share of a cell, and the land rises from it over that share. */
#define SHORE_WANDER 0.022
#define BANK_WIDTH 0.7
/* In a finer file, water is where the ground rises by less than this in a cell, and is this near the known level. */
#define LEVEL_RISE_M 0.05
#define LEVEL_MATCH_M 60.0

TerrainReader terrain_read(Terrain *terrain) {
    pthread_mutex_lock(&terrain->store.cache.lock);
    if (!terrain->patterns) {
        Error error;
        terrain->made_up.patterns = terrain->patterns = memory_zeroed(1, sizeof(Patterns));
        if (!patterns_open(terrain->patterns, &error))
            store_fail(&terrain->store, &error);
    }
    pthread_mutex_unlock(&terrain->store.cache.lock);
    return (TerrainReader){.terrain = terrain};
}

void terrain_close(TerrainReader *reader) {
    for (int i = 0; i < reader->terrain->mosaics.count; i++)
        measured_close(&reader->terrain->store, &reader->cursors[i]);
    measured_close(&reader->terrain->store, &reader->coast);
}

/* One point, in the forms that its files and patterns need. */
typedef struct {
    TerrainReader *reader;
    DVec3 up;
    LatLon place;
    double cos_latitude, size_m;
} Query;

static Measured measure(const Query *query, int index) {
    Terrain *terrain = query->reader->terrain;
    return measured_at(&terrain->mosaics.items[index], &terrain->store, &query->reader->cursors[index], query->place,
                       query->cos_latitude, query->size_m);
}

static double find_shore(const Query *query) {
    Terrain *terrain = query->reader->terrain;
    if (terrain->coast.files.count == 0)
        return FAR_INLAND_M;
    Measured coast = measured_at(&terrain->coast, &terrain->store, &query->reader->coast, query->place,
                                 query->cos_latitude, query->size_m);
    if (coast.weight == 0)
        return FAR_INLAND_M;
    double cell_m = terrain->coast.spacing_m, cells = (coast.height - ON_SHORE) / STEPS_PER_CELL;
    double near_shore = smoothstep(0.5, 0.25, fabs(cells));
    Chart charts[MOST_CHARTS];
    int count = near_shore > 0 ? charts_at(query->up, terrain->radius_m, cell_m / terrain->radius_m, charts) : 0;
    for (int i = 0; i < count; i++) { /* the rubble's height is about a texel */
        Laying bays = {PATTERN_RUBBLE, cell_m / 48, 5};
        Relief wander = pattern_at(terrain->patterns, bays, charts[i].point, query->size_m);
        cells += near_shore * charts[i].share * SHORE_WANDER * wander.height / bays.texel_m;
    }
    return cells * cell_m;
}

static GroundSample add_made_up(const Query *query, const Mosaic *mosaic, Measured measured) {
    DVec3 up = query->up, east = dvec_scale(dvec(up.z, 0, -up.x), 1 / (query->cos_latitude + 1e-12));
    MadeUpSite site = {
        .up = up,
        .spacing_m = mosaic ? mosaic->spacing_m : 0,
        .gradient = dvec_along(dvec_scale(east, measured.slope_east), dvec_cross(up, east), measured.slope_north),
        .roughness = measured.roughness,
        .over_floor_m = measured.height - measured.floor};
    MadeUp made_up = made_up_at(&query->reader->terrain->made_up, &site, query->size_m);
    return (GroundSample){measured.height + made_up.height_m, FAR_INLAND_M, made_up.steepness, made_up.hollow, mosaic};
}

/* A file as coarse as the coast's is shaped to it: level on the water, and rising from the shore. */
static GroundSample by_the_coast(const Query *query, const Mosaic *mosaic, Measured measured, double shore_m) {
    double level = shore_m < 0 && measured.floor < 0 ? 0 : measured.floor; /* some files give the sea's bed */
    if (shore_m <= 0)
        return (GroundSample){.height_m = level, .shore_m = shore_m, .source = mosaic};
    GroundSample ground = add_made_up(query, mosaic, measured);
    double risen = 1 - square(1 - clamp(shore_m / (BANK_WIDTH * mosaic->spacing_m), 0, 1));
    ground.height_m = mix(clamp(level, 0, INFINITY), ground.height_m, risen);
    ground.shore_m = shore_m;
    return ground;
}

/* A finer file knows its shores better: its water is what is level, where the coast file has water near by. */
static GroundSample by_its_own_shore(const Query *query, const Mosaic *mosaic, Measured measured, double shore_m) {
    const Terrain *terrain = query->reader->terrain;
    double cell_m = terrain->coast.spacing_m, rise_m = measured.roughness * mosaic->spacing_m;
    if (shore_m > cell_m)
        return add_made_up(query, mosaic, measured);
    double known_level = measure(query, terrain->mosaics.count - 1).floor;
    if (shore_m < -cell_m / 2 && known_level == 0 && measured.height < 0) /* the sea's bed */
        return (GroundSample){.shore_m = shore_m, .source = mosaic};
    bool may_be_water = shore_m < 0 ? fabs(measured.height - known_level) < LEVEL_MATCH_M : measured.floor == 0;
    double own_shore_m = may_be_water ? (sqrt(rise_m / LEVEL_RISE_M) - 1) * mosaic->spacing_m / 8 : FAR_INLAND_M;
    GroundSample ground = add_made_up(query, mosaic, measured);
    ground.height_m = mix(measured.height, ground.height_m, smoothstep(0, mosaic->spacing_m / 8, own_shore_m));
    ground.shore_m = own_shore_m;
    return ground;
}

static GroundSample from_mosaic(const Query *query, const Mosaic *mosaic, Measured measured, double shore_m) {
    if (shore_m == FAR_INLAND_M)
        return add_made_up(query, mosaic, measured);
    bool is_finer = mosaic->spacing_m < 0.9 * query->reader->terrain->coast.spacing_m;
    return (is_finer ? by_its_own_shore : by_the_coast)(query, mosaic, measured, shore_m);
}

static void add_share(GroundSample *total, GroundSample part, double share) {
    total->height_m += share * part.height_m;
    total->steepness += share * part.steepness;
    total->hollow += share * part.hollow;
}

/* From afar a fine file has nothing to add to the coarsest, and is left unread. */
static double worth_reading(const Terrain *terrain, int index, double size_m) {
    const Mosaic *coarsest = &terrain->mosaics.items[terrain->mosaics.count - 1];
    bool can_stand_in = mosaic_is_global(coarsest) && coarsest->spacing_m > 2 * terrain->mosaics.items[index].spacing_m;
    return can_stand_in ? smoothstep(coarsest->spacing_m, coarsest->spacing_m / 4, size_m) : 1;
}

GroundSample terrain_sample(TerrainReader *reader, DVec3 up, double size_m) {
    const Terrain *terrain = reader->terrain;
    Query query = {.reader = reader, .up = up, .cos_latitude = sqrt(up.x * up.x + up.z * up.z), .size_m = size_m};
    if (terrain->mosaics.count > 0)
        query.place = (LatLon){atan(up.y / query.cos_latitude) / DEGREE, atan2(up.z, -up.x) / DEGREE};
    double shore_m = terrain->mosaics.count > 0 ? find_shore(&query) : FAR_INLAND_M;

    /* Each file takes its weight of what the finer ones have left. */
    GroundSample total = {.shore_m = FAR_INLAND_M};
    double left = 1, most_say = 0;
    for (int i = 0; i < terrain->mosaics.count && left > 0; i++) {
        double worth = worth_reading(terrain, i, size_m);
        Measured measured = worth > 0 ? measure(&query, i) : (Measured){0};
        double share = left * worth * smoothstep(0, 1, measured.weight);
        if (share == 0)
            continue;
        GroundSample part = from_mosaic(&query, &terrain->mosaics.items[i], measured, shore_m);
        add_share(&total, part, share);
        if (share > most_say) {
            most_say = share;
            total.source = part.source;
            total.shore_m = part.shore_m;
        }
        left -= share;
    }
    if (left > 0)
        add_share(&total, add_made_up(&query, NULL, (Measured){0}), left);
    if (left > most_say)
        total.source = NULL;
    return total;
}

GroundSample terrain_at(Terrain *terrain, DVec3 up) {
    TerrainReader reader = terrain_read(terrain);
    GroundSample ground = terrain_sample(&reader, up, 0);
    terrain_close(&reader);
    return ground;
}

Terrain *terrain_hold(Terrain *terrain) {
    if (terrain)
        atomic_fetch_add(&terrain->holders, 1);
    return terrain;
}

void terrain_release(Terrain *terrain) {
    if (!terrain || atomic_fetch_sub(&terrain->holders, 1) > 1)
        return;
    store_free(&terrain->store);
    for (int i = 0; i < terrain->mosaics.count; i++)
        free(terrain->mosaics.items[i].files.items);
    free(terrain->mosaics.items);
    free(terrain->coast.files.items);
    rasters_free(&terrain->files);
    rasters_free(&terrain->coast_file);
    if (terrain->patterns)
        patterns_close(terrain->patterns);
    free(terrain->patterns);
    free(terrain->description);
    free(terrain);
}
