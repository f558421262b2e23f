#include "terrain/height.h"

#include "terrain/site.h"

GroundSample terrain_sample(TerrainReader *reader, DVec3 up, double size_m) {
    Site sites[MOST_SITES];
    int count = sites_find(reader, up, size_m, sites);
    return sites_ground(reader->terrain, sites, count, size_m);
}

GroundSample terrain_at(Terrain *terrain, DVec3 up) {
    TerrainReader reader = terrain_read(terrain);
    GroundSample ground = terrain_sample(&reader, up, 0);
    terrain_close(&reader);
    return ground;
}
