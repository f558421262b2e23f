// What a pixel sees of ground that has a shape, from the pass that terrain_patches.frag ends.
#include "geometry.glsl"

#if IS_TERRAIN
#define TERRAIN_VARYING in
#include "terrain_vertex.glsl"

uniform sampler2D terrainPlaces, terrainNearness;
uniform sampler2D terrainColors; // the atlases: as dayMap
uniform sampler2D terrainRelief; // slopes east and north, and two horizons
uniform sampler2D terrainCover;  // cloud, its shadow, the light on its slopes, and city lights

vec2 terrainPlace; // in the atlases; findSurface sets it
#endif
