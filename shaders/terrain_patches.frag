#version 410 core
// A patch's ancestors serve as its mipmaps. Between two of them each pixel takes one or the other, by dithering.
#include "lib/atlas.glsl"

in vec3 inAncestor;
flat in vec4 ancestorSlots;

uniform float atlasColumns;  // of slots
uniform float texelsInPixel; // the most that there should be, along one side

out uvec2 sight; // the place in the atlas, and the bits of 1 over the depth

const float CELLS = 64.0; // of a patch, which has one more texel than that each way
const float MOST_STRETCH = 4.0; // ground seen more edge on than this is blurred across, lest it sparkle

void main() {
    vec2 texels = inAncestor.xy * (8.0 * CELLS / texelsInPixel), dx = dFdx(texels), dy = dFdy(texels);
    float area = max(abs(dx.x * dy.y - dx.y * dy.x), dot(dy, dy) / MOST_STRETCH);
    float level = max(0.5 * (float(floatBitsToInt(area)) / 8388608.0 - 126.96), inAncestor.z); // as roughLog2
    level += 0.35 + 0.3 * fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));           // as in lib/dither.glsl

    vec2 finer = level < 1.0 ? vec2(ancestorSlots.x, 8.0) : vec2(ancestorSlots.y, 4.0);
    vec2 coarser = level < 3.0 ? vec2(ancestorSlots.z, 2.0) : vec2(ancestorSlots.w, 1.0);
    vec2 chosen = level < 2.0 ? finer : coarser; // its slot, and how many of its size fit the great-grandparent

    float row = floor((chosen.x + 0.5) / atlasColumns);
    vec2 inPatch = floor((fract(inAncestor.xy * chosen.y) * CELLS + 0.5) * ATLAS_STEPS + 0.5);
    ivec2 place = ivec2(vec2(chosen.x - row * atlasColumns, row) * ((CELLS + 1.0) * ATLAS_STEPS) + inPatch);
    sight = uvec2(place.x | place.y << 16, floatBitsToUint(gl_FragCoord.w));
}
