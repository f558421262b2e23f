// In a system with two stars, light is worked out once for each and added up. The other files of lib/ ask these macros
// where the light is, so setting isSecondLight has them all answer for the other star.
#include "geometry.glsl"

#if HAS_SECOND_LIGHT
uniform vec3 firstLightColor, secondLightColor; // linear; each times its share of the light
uniform vec3 secondLightPosition, secondHullLight;
uniform float secondLightRadius;
uniform vec4 secondCasters[4], secondCasterGlow;

bool isSecondLight = false;

#define LIGHT_POSITION (isSecondLight ? secondLightPosition : lightPosition)
#define LIGHT_RADIUS (isSecondLight ? secondLightRadius : lightRadius)
#define HULL_LIGHT (isSecondLight ? secondHullLight : hullLight)
#define CASTER(i) (isSecondLight ? secondCasters[i] : casters[i])
#define CASTER_GLOW(i) (isSecondLight ? secondCasterGlow[i] : casterGlow[i])
#else
#define LIGHT_POSITION lightPosition
#define LIGHT_RADIUS lightRadius
#define HULL_LIGHT hullLight
#define CASTER(i) casters[i]
#define CASTER_GLOW(i) casterGlow[i]
#endif
