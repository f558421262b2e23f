#version 410 core
// Colours one pixel of a body. Save this file and the picture changes; docs/shaders.md lists what you can use.
#include "lib/surface.glsl"
#include "lib/sun.glsl"
#include "lib/ground.glsl"
#include "lib/lighting.glsl"
#include "lib/shadow.glsl"
#include "lib/earth.glsl"
#include "lib/rings.glsl"
#include "lib/grid.glsl"

in vec3 sunlight, skylight, haze;

out vec4 fragColor;

vec3 shade(Surface surface, vec3 albedo, float cloud) {
    vec3 shadow = eclipseShadow(surface.position) * ringShadow(surface.position);
    vec3 bump = surface.normal;
    float water = waterCover(surface);
    if (hasGround)
        addGround(surface, water, albedo, bump);
    albedo = underClouds(surface, albedo, cloud);

    vec3 daylight = sunlight * diffuse(surface, bump) + skylight;
    vec3 color = albedo * daylight + waterGlint(surface, bump, sunlight, skylight) * water * (1.0 - cloud);
    color = (color + haze) * shadow;
    return color + (albedo * nightShine(surface, bump) + cityLights(surface, cloud)) * exposure;
}

void main() {
    Surface surface = findSurface();
    vec3 map = dayColor(surface);
    float cloud = cloudCover(surface);

    vec3 color = mix(map, vec3(1.0), cloud);
    if (emits)
        color = toDisplay(sunFace(surface, toLinear(map)) * sunlight);
    else if (hasLighting)
        color = toDisplay(shade(surface, toLinear(map), cloud));

    color = withGrid(surface, color) * surface.outside;
    fragColor = vec4(hasLighting ? dither(color) : color, surface.coverage);
}
