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
#include "lib/two_lights.glsl"
#include "lib/aerial.glsl"

in vec3 sunlight, skylight, haze; // see lib/vertex.glsl
#if HAS_SECOND_LIGHT && !IS_OLDER_HULL
in vec3 secondSunlight, secondSkylight, secondHaze;
#endif

out vec4 fragColor;

const float CLOUD_BRIGHTNESS = 1.2; // by eye: cloud is whiter than any ground

struct Ground {
    vec3 albedo, bump;
    float water;
    Cover cover;
};

struct Daylight {
    vec3 sun, sky, haze;
};

// What one star's light makes of the ground and its clouds.
vec3 byDay(Surface surface, Ground ground, Daylight light) {
#if IS_TERRAIN
    throughAir(surface, light.sun, light.sky, light.haze);
#endif
    vec3 daylight = light.sun * diffuse(surface, ground.bump) + light.sky;
    vec3 glint = waterGlint(surface, ground.bump, light.sun, light.sky) * ground.water;
    vec3 land = (ground.albedo * daylight + glint) * ground.cover.shadow;
#if IS_TERRAIN // clouds lie over the hills and their shadows
    daylight = light.sun * softCosine(dot(levelNormal, surface.toLight), lightSize) * cloudSlopes + light.sky;
#endif
    vec3 color = mix(land, CLOUD_BRIGHTNESS * daylight, ground.cover.cloud);
    return (color + light.haze) * eclipseShadow(surface.position) * ringShadow(surface.position);
}

vec3 shade(Surface surface, vec3 albedo, float water, Cover cover) {
    vec3 bump = surface.normal;
    if (hasGround) {
        float grain = addGround(surface, water, albedo, bump);
        if (!isTerrain)
            cover = Cover(grainyCloud(cover.cloud, grain), cover.shadow, grainyLights(cover.lights, grain));
    }

    vec3 color = byDay(surface, Ground(albedo, bump, water, cover), Daylight(sunlight, skylight, haze));
#if HAS_SECOND_LIGHT && !IS_OLDER_HULL
    Surface second = surface;
    second.toLight = normalize(secondLightPosition - surface.position);
    cover.shadow = readCover(second).shadow;
    isSecondLight = true;
    color = firstLightColor * color +
            secondLightColor * byDay(second, Ground(albedo, bump, water, cover), Daylight(secondSunlight, secondSkylight, secondHaze));
    if (dot(surface.normal, second.toLight - surface.toLight) > 0.0)
        surface = second; // cities light up when the higher star has set
#endif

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
