// The features that say what a body is drawn with. lib/features.glsl has those that say what it looks like.
#include "features.glsl"

// body.vert has moved the vertices, so the triangles themselves are the surface.
#define IS_DEFORMED ((FEATURES & 524288) != 0)
// Something else is at the same depth, so the depth buffer is in use.
#define WRITES_DEPTH ((FEATURES & 1048576) != 0)
// body.vert was written for an older hull, and hands on less.
#define IS_OLDER_HULL ((FEATURES & 2097152) != 0)
// Two stars light it: see lib/two_lights.glsl.
#define HAS_SECOND_LIGHT ((FEATURES & 4194304) != 0)
// The ground's own shape is drawn: see lib/terrain.glsl.
#define IS_TERRAIN ((FEATURES & 8388608) != 0)
// It has slopes and shadows, by that or from a map: see lib/relief.glsl.
#define HAS_RELIEF ((FEATURES & 16777216) != 0)
// It is eclipsing the Sun, and its limb has mountains.
#define HAS_LIMB ((FEATURES & 33554432) != 0)
// This part of the terrain is within a stone's throw, where the air makes no difference.
#define IS_NEAR_GROUND ((FEATURES & 67108864) != 0)
// It is day all round the eye, so the lights of the night need not be worked out.
#define IS_ALL_DAY ((FEATURES & 134217728) != 0)

const bool isDeformed = IS_DEFORMED;
const bool writesDepth = WRITES_DEPTH;
const bool isOlderHull = IS_OLDER_HULL;
const bool hasSecondLight = HAS_SECOND_LIGHT;
const bool isTerrain = IS_TERRAIN;
const bool hasRelief = HAS_RELIEF;
const bool hasLimb = HAS_LIMB;
const bool isNearGround = IS_NEAR_GROUND;
const bool isAllDay = IS_ALL_DAY;
