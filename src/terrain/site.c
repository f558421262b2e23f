#include "terrain/site.h"

/* The coast file's values: this on the shore, and so many more for each cell inland. */
#define ON_SHORE 128.0
#define STEPS_PER_CELL 64.0
#define FAR_INLAND_CELLS 2.0
#define FAR_INLAND_M 1e5
/* By eye. The shore wanders by this share of a cell, and the land rises from it over that share. */
#define SHORE_WANDER 0.022
#define BANK_WIDTH 0.7
/* In a finer file, water is where the ground rises by less than this in a cell, and is this near the known level. */
#define LEVEL_RISE_M 0.05
#define LEVEL_MATCH_M 60.0
/* Radians by which charts overlap, at most. It is less where the made-up relief is small. */
#define WIDEST_OVERLAP 0.06

/* One point, in the forms that its files need. */
typedef struct {
    TerrainReader *reader;
    DVec3 up;
    LatLon place;
    double cos_latitude, size_m;
    double shore; /* cells */
} Query;

static Measured measure(const Query *query, const Mosaic *mosaic, MeasuredCursor *cursor) {
    return measured_at(mosaic, &query->reader->terrain->store, cursor, query->place, query->cos_latitude,
                       query->size_m);
}

static double find_shore(const Query *query) {
    const Mosaic *coast = &query->reader->terrain->coast;
    Measured measured = coast->files.count > 0 ? measure(query, coast, &query->reader->coast) : (Measured){0};
    return measured.weight > 0 ? (measured.height - ON_SHORE) / STEPS_PER_CELL : FAR_INLAND_CELLS;
}

static bool is_finer_than_coast(const Terrain *terrain, const Mosaic *mosaic) {
    return mosaic->spacing_m < 0.9 * terrain->coast.spacing_m;
}

/* One for each chart. Returns how many. */
static int add_sites(const Query *query, const Mosaic *mosaic, Measured measured, double share, Site *sites) {
    const Terrain *terrain = query->reader->terrain;
    int coarsest = terrain->mosaics.count - 1;
    bool needs_level = mosaic && query->shore < FAR_INLAND_CELLS * 0.75 && is_finer_than_coast(terrain, mosaic);
    double water_level =
        needs_level ? measure(query, &terrain->mosaics.items[coarsest], &query->reader->cursors[coarsest]).floor : 0;
    DVec3 up = query->up, east = dvec_scale(dvec(up.z, 0, -up.x), 1 / (query->cos_latitude + 1e-12));
    DVec3 gradient = dvec_along(dvec_scale(east, measured.slope_east), dvec_cross(up, east), measured.slope_north);
    Chart charts[MOST_CHARTS];
    double overlap = mosaic ? clamp(2 * mosaic->spacing_m / terrain->radius_m, 1e-5, WIDEST_OVERLAP) : WIDEST_OVERLAP;
    int count = charts_at(up, terrain->radius_m, overlap, charts);
    for (int i = 0; i < count; i++)
        sites[i] = (Site){mosaic,
                          charts[i].axis,
                          share * charts[i].share,
                          {[SITE_HEIGHT] = measured.height,
                           [SITE_FLOOR] = measured.floor,
                           [SITE_ROUGHNESS] = measured.roughness,
                           [SITE_U] = charts[i].point.u,
                           [SITE_V] = charts[i].point.v,
                           [SITE_SLOPE_U] = dvec_dot(gradient, charts[i].along_u),
                           [SITE_SLOPE_V] = dvec_dot(gradient, charts[i].along_v),
                           [SITE_SHORE] = query->shore,
                           [SITE_WATER_LEVEL] = water_level}};
    return count;
}

/* From afar a fine file has nothing to add to the coarsest, and is left unread. */
static double worth_reading(const Terrain *terrain, const Mosaic *mosaic, double size_m) {
    const Mosaic *coarsest = &terrain->mosaics.items[terrain->mosaics.count - 1];
    bool can_stand_in = mosaic_is_global(coarsest) && coarsest->spacing_m > 2 * mosaic->spacing_m;
    return can_stand_in && size_m > coarsest->spacing_m / 4
               ? smoothstep(coarsest->spacing_m, coarsest->spacing_m / 4, size_m)
               : 1;
}

int sites_find(TerrainReader *reader, DVec3 up, double size_m, Site sites[MOST_SITES]) {
    const Terrain *terrain = reader->terrain;
    Query query = {reader, up, {0, 0}, sqrt(up.x * up.x + up.z * up.z), size_m, FAR_INLAND_CELLS};
    if (terrain->mosaics.count > 0) {
        query.place = (LatLon){atan(up.y / query.cos_latitude) * (1 / DEGREE), atan2(up.z, -up.x) * (1 / DEGREE)};
        query.shore = find_shore(&query);
    }
    /* Each file takes its weight of what the finer ones have left. */
    double left = 1;
    int count = 0;
    for (int i = 0; i < terrain->mosaics.count && left > 0; i++) {
        const Mosaic *mosaic = &terrain->mosaics.items[i];
        double worth = worth_reading(terrain, mosaic, size_m);
        Measured measured = worth > 0 ? measure(&query, mosaic, &reader->cursors[i]) : (Measured){0};
        double share = left * worth * smoothstep(0, 1, measured.weight);
        if (share > 0)
            count += add_sites(&query, mosaic, measured, share, sites + count);
        left -= share;
    }
    return left > 0 ? count + add_sites(&query, NULL, (Measured){0}, left, sites + count) : count;
}

static GroundSample add_made_up(const Terrain *terrain, const Site *site, double size_m) {
    const double *values = site->values;
    MadeUpSite measured = {.point = {values[SITE_U], values[SITE_V]},
                           .slope_u = values[SITE_SLOPE_U],
                           .slope_v = values[SITE_SLOPE_V],
                           .spacing_m = site->mosaic ? site->mosaic->spacing_m : 0,
                           .roughness = values[SITE_ROUGHNESS],
                           .height_m = values[SITE_HEIGHT],
                           .over_floor_m = values[SITE_HEIGHT] - values[SITE_FLOOR]};
    MadeUp made_up = made_up_at(&terrain->made_up, &measured, size_m);
    return (GroundSample){values[SITE_HEIGHT] + made_up.height_m,
                          FAR_INLAND_M,
                          made_up.steepness,
                          made_up.hollow,
                          made_up.crags_m,
                          site->mosaic};
}

/* With made-up bays and headlands. The rubble's height is about one of its texels. */
static double shore_m_of(const Terrain *terrain, const Site *site, double size_m) {
    double cells = site->values[SITE_SHORE], near_shore = smoothstep(0.5, 0.25, fabs(cells));
    Laying bays = {PATTERN_RUBBLE, 5, terrain->coast.spacing_m / 48};
    ChartPoint point = {site->values[SITE_U], site->values[SITE_V]};
    if (near_shore > 0)
        cells += near_shore * SHORE_WANDER * pattern_height(terrain->patterns, bays, point, size_m) / bays.texel_m;
    return cells * terrain->coast.spacing_m;
}

/* A file as coarse as the coast's is shaped to it: level on the water, and rising from the shore. */
static GroundSample by_the_coast(const Terrain *terrain, const Site *site, double size_m) {
    double shore_m = shore_m_of(terrain, site, size_m);
    double level_m = clamp(site->values[SITE_FLOOR], 0, INFINITY); /* some files give the sea's bed */
    if (shore_m <= 0)
        return (GroundSample){.height_m = level_m, .shore_m = shore_m, .source = site->mosaic};
    GroundSample ground = add_made_up(terrain, site, size_m);
    double risen = 1 - square(1 - clamp(shore_m / (BANK_WIDTH * terrain->coast.spacing_m), 0, 1));
    ground.height_m = mix(level_m, ground.height_m, risen);
    ground.steepness *= risen;
    ground.shore_m = shore_m;
    return ground;
}

/* A finer file knows its shores better: its water is what is level, where the coast file has water near by. */
static GroundSample by_its_own_shore(const Terrain *terrain, const Site *site, double size_m) {
    const double *values = site->values;
    double shore = values[SITE_SHORE], height_m = values[SITE_HEIGHT], cell_m = site->mosaic->spacing_m;
    if (shore < -0.5 && values[SITE_WATER_LEVEL] == 0 && height_m < 0) /* the sea's bed */
        return (GroundSample){.shore_m = shore * terrain->coast.spacing_m, .source = site->mosaic};
    GroundSample ground = add_made_up(terrain, site, size_m);
    bool may_be_water =
        shore < 0 ? fabs(height_m - values[SITE_WATER_LEVEL]) < LEVEL_MATCH_M : shore < 1 && values[SITE_FLOOR] == 0;
    if (!may_be_water)
        return ground;
    double edge_m = fmax(cell_m, size_m) / 2; /* its distance from the shore is made up from how level it is */
    ground.shore_m = (sqrt(fmax(values[SITE_ROUGHNESS], 0) * cell_m / LEVEL_RISE_M) - 1) * 2 * edge_m;
    ground.height_m = mix(height_m, ground.height_m, smoothstep(0, edge_m, ground.shore_m));
    return ground;
}

GroundSample site_ground(const Terrain *terrain, const Site *site, double size_m) {
    if (!site->mosaic || terrain->coast.files.count == 0)
        return add_made_up(terrain, site, size_m);
    return (is_finer_than_coast(terrain, site->mosaic) ? by_its_own_shore : by_the_coast)(terrain, site, size_m);
}

GroundSample sites_ground(const Terrain *terrain, const Site *sites, int count, double size_m) {
    GroundSample total = {0};
    double most_say = 0, say = 0;
    for (const Site *site = sites; site < sites + count; site++) {
        GroundSample part = site_ground(terrain, site, size_m);
        total.height_m += site->share * part.height_m;
        total.steepness += site->share * part.steepness;
        total.hollow += site->share * part.hollow;
        total.crags_m += site->share * part.crags_m;
        say = site->share + (site > sites && site[-1].mosaic == site->mosaic ? say : 0);
        if (say > most_say) {
            most_say = say;
            total.source = part.source;
            total.shore_m = part.shore_m;
        }
    }
    return total;
}
