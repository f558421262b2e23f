#version 410 core
// Colours one pixel of a body. Save this file and the picture changes; docs/shaders.md lists what you can use.
#include "lib/surface.glsl"
#include "lib/sun.glsl"
#include "lib/ground.glsl"
#include "lib/lighting.glsl"
#include "lib/shadow.glsl"
#include "lib/earth.glsl"
#include "lib/grain.glsl"
#include "lib/rings.glsl"
#include "lib/grid.glsl"
#include "lib/dither.glsl"

in vec3 sunlight, skylight, haze; // see lib/vertex.glsl

out vec4 fragColor;

const float CLOUD_BRIGHTNESS = 1.2; // by eye: cloud is whiter than any ground

vec3 shade(Surface surface, vec3 albedo, float water, Cover cover) {
    vec3 bump = surface.normal;
    if (hasGround) {
        float grain = addGround(surface, water, albedo, bump);
        cover = Cover(grainyCloud(cover.cloud, grain), cover.shadow, grainyLights(cover.lights, grain));
    }

    vec3 daylight = sunlight * diffuse(surface, bump) + skylight;
    vec3 glint = waterGlint(surface, bump, sunlight, skylight) * water;
    vec3 color = mix((albedo * daylight + glint) * cover.shadow, CLOUD_BRIGHTNESS * daylight, cover.cloud);
    color = (color + haze) * eclipseShadow(surface.position) * ringShadow(surface.position);

    vec3 night = nightShine(surface, mix(albedo, vec3(1.0), cover.cloud), bump) + cityLights(surface, cover);
    return color + night * exposure;
}

void main() {
    Surface surface = findSurface();
    vec4 map = dayColor(surface);
    Cover cover = readCover(surface);

    vec3 color = mix(map.rgb, vec3(1.0), cover.cloud);
    if (emits)
        color = toDisplay(sunFace(surface, toLinear(map.rgb)) * sunlight);
    else if (hasLighting)
        color = toDisplay(shade(surface, toLinear(map.rgb), waterCover(map.a), cover));

    color = withGrid(surface, color) * surface.outside;
    fragColor = vec4(hasLighting ? dither(color) : color, surface.coverage);
}
