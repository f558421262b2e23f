#version 410 core
// The sky: the air that is seen beside a body rather than against it. Its light is summed at each vertex.
#include "lib/hull.glsl"
#include "lib/air.glsl"
#include "lib/color.glsl"
#include "lib/two_lights.glsl"

layout(location = 1) in vec2 texCoord;

out vec3 ray;
out vec3 gasGlow, hazeGlow;
flat out vec3 toSun;

void main() {
    Corner corner = skyCorner(texCoord, airTop());
    gl_Position = projectionMatrix * hullToEye * vec4(corner.fromEye, 1.0);

    Scattering air = scatter(corner, false);
#if HAS_SECOND_LIGHT
    isSecondLight = true;
    Scattering second = scatter(corner, false);
    vec3 secondGlow = second.gas + second.haze * hazePhase(dot(corner.sight, secondHullLight));
    isSecondLight = false;
    air.gas = firstLightColor * air.gas + secondLightColor * secondGlow;
    air.haze *= firstLightColor;
#endif
    float gain = bodyOpacity * exposure;
    if (isClipped) {
        float depth = dot(depthPlane, corner.point);
        gain *= step(depthRange.x, depth) * step(depth, depthRange.y);
    }
    ray = corner.fromEye;
    gasGlow = air.gas * gain;
    hazeGlow = air.haze * gain;
    toSun = lightInHull();
    if (isPlainSky) // at night, or as a thin rim, it has no aureole to show, so all of it can be done here
        gasGlow = toDisplay(keepHue(gasGlow + hazeGlow * hazePhase(dot(corner.sight, toSun))));
}
