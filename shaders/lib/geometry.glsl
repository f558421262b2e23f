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

const bool isDeformed = IS_DEFORMED;
const bool writesDepth = WRITES_DEPTH;
const bool isOlderHull = IS_OLDER_HULL;
const bool hasSecondLight = HAS_SECOND_LIGHT;
