/* One patch, ready to draw: a coarse grid of heights for its triangles, and textures for all that is finer. */
#pragma once
#include "landscape/horizons.h"

/* Its mesh has from 1 to 32 cells each way: 2 to the power of the mesh's level. */
enum { MESH_LEVELS = 6, MESH_CELLS = 1 << (MESH_LEVELS - 1), MESH_SIDE = MESH_CELLS + 1 };

/* Lengths are metres. */
typedef struct {
    double base_m;
    float heights[MESH_SIDE * MESH_SIDE]; /* above the base */
    float lowest[4], highest[4];          /* in each quarter, likewise */
    float errors[MESH_LEVELS];            /* how far each level's triangles are from the ground */
    DVec3 normal;                         /* the mean */
    float roughness;                      /* the usual slope, apart from that */
    bool has_water;
} PatchShape;

typedef enum {
    TEXTURE_COLOR,  /* as paint_patch */
    TEXTURE_RELIEF, /* slopes east and north, and the horizons of two lights */
    TEXTURE_COVER,  /* as cover_patch */
    PATCH_TEXTURES
} PatchTexture;

/* What its textures depend on besides the ground. */
typedef struct {
    LightKey sun, second; /* a second star, or what lights the night */
    bool has_cover;
} PatchLight;

static inline bool patch_same_light(PatchLight a, PatchLight b) {
    return a.sun == b.sun && a.second == b.second && a.has_cover == b.has_cover;
}

/* Allocates four bytes a texel for each texture that it makes. Without `shape`, it makes only those that depend on the
 * light. */
void patch_make(Land *land, PatchId id, PatchLight light, PatchShape *shape, unsigned char *textures[PATCH_TEXTURES]);
