#version 410 core
// Places one vertex of a body's sphere mesh. Save this file and the picture changes.
#include "lib/hull.glsl"
#include "lib/air.glsl"
#include "lib/veil.glsl"

layout(location = 1) in vec2 texCoord; // the vertex's longitude and latitude on the mesh, from 0 to 1

out vec3 ray;      // from the eye through this vertex: body.frag finds the exact surface along it
out vec4 nearby;   // the direction to the light, and how much ground a pixel spans
out vec3 sunlight; // what white ground that faces the Sun would send to the eye
out vec3 skylight; // the same for the light of the sky
out vec3 haze;     // the glow of the air in between

void main() {
    // The mesh is drawn over the side of the body that faces the eye, so every vertex counts at any height.
    Corner corner = groundCorner(texCoord);
    vec3 position = corner.point; // in model coordinates. Try: position.y *= 0.6;

    vec4 inEye = viewMatrix * modelMatrix * vec4(position, 1.0);
    if (needsPrecision) // floats cannot hold a metre on a planet, or a planet at 30 au
        inEye = preciseInEye(corner, position);
    gl_Position = projectionMatrix * inEye;

    ray = corner.fromEye;
    nearby = vec4(normalize(lightPosition - corner.point * bodyShape), cornerFootprint(corner));
    sunlight = veil(inEye.xyz) * daylightGain * exposure;
    skylight = haze = vec3(0.0);
    if (hasAir)
        lightThroughAir(corner, sunlight, skylight, haze);
}
