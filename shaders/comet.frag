#version 410 core
// A comet's tails from its map, and its coma, added as light.
#include "lib/comet.glsl"
#include "lib/dither.glsl"

in vec3 direction;
in vec3 dimming;

uniform sampler2D cometMap; // the light of dust and of ions, on the display's scale squared
uniform vec4 cometComa;     // its radius and its core's, in au; its whole light; and the share of that which is gas

out vec4 fragColor;

// By eye, and linear: sunlight on dust, the glow of carbon monoxide's ions, and that of diatomic carbon.
const vec3 DUST = vec3(1.0, 0.88, 0.66), IONS = vec3(0.18, 0.5, 1.3), GAS = vec3(0.3, 1.0, 0.7);
const float COMA_REACH_RADII = 6.0;
const float SKY_LIGHT = 0.012; // a glow that is fainter than this is soon lost

// Where density goes as 1 / r^2, its sum along a ray goes as 1 over the distance at which the ray passes the middle.
float comaLight(vec3 ray) {
    float radius = cometComa.x;
    float miss = cometDistance * (ray.z > 0.0 ? length(ray.xy) : 1.0);
    float inFront = 0.5 + 0.5 * ray.z;
    float fading = max(exp(-miss / radius) - exp(-COMA_REACH_RADII), 0.0);
    return cometComa.z * inFront * fading / (2.0 * PI * radius * length(vec2(miss, cometComa.y)));
}

// The display's values go as the square root of light. They near white slowly, so that the head keeps its shape.
vec3 toDisplay(vec3 light) {
    vec3 value = light * inversesqrt(light + SKY_LIGHT);
    return value * inversesqrt(1.0 + value * (value + 0.6));
}

void main() {
    vec3 ray = normalize(direction);
    vec2 tails = textureLod(cometMap, directionToMap(ray), 0.0).rg;
    vec3 light = tails.x * DUST + tails.y * IONS + comaLight(ray) * mix(DUST, GAS, cometComa.w);
    fragColor = vec4(dither(toDisplay(max(light * dimming, 0.0))), 1.0);
}
