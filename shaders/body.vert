#version 410 core
// Places one vertex of a body's sphere mesh. Save this file and the picture changes.
#include "lib/hull.glsl"
#include "lib/air.glsl"
#include "lib/veil.glsl"

layout(location = 0) in vec3 position; // on the unit sphere
layout(location = 1) in vec2 texCoord; // its longitude and latitude, from 0 to 1

out vec3 ray;      // from the eye through this vertex: body.frag finds the exact surface along it
out vec4 nearby;   // the direction to the light, and how much ground a pixel spans
out vec3 sunlight; // what white ground that faces the Sun would send to the eye
out vec3 skylight; // the same for the light of the sky
out vec3 haze;     // the glow of the air in between

void main() {
    // The mesh is drawn over the side of the body that faces the eye, so every vertex counts at any height.
    Corner corner = groundCorner(texCoord);
    vec3 point = corner.point; // in model coordinates. Try: point.y *= 0.6;

    vec4 inEye = viewMatrix * modelMatrix * vec4(point, 1.0);
    if (needsPrecision) // floats cannot hold a metre on a planet, or a planet at 30 au
        inEye = preciseInEye(corner, point);
    gl_Position = projectionMatrix * inEye;

    ray = corner.fromEye;
    float mu = abs(dot(corner.ground, corner.sight));
    nearby = vec4(normalize(lightPosition - corner.point * bodyShape), footprint(corner.range, mu * min(4.0 * mu, 1.0)));
    sunlight = veil(inEye.xyz) * daylightGain * exposure;
    skylight = haze = vec3(0.0);
    if (hasAir)
        lightThroughAir(corner, sunlight, skylight, haze);
}
