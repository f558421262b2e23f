#version 410 core
// Reads the atlases for each pixel of the ground near the eye. That is most of the ground in the picture of an eye that
// stands, and this pass too is not run again while it stands still.
#include "lib/atlas.glsl"

uniform usampler2D terrainSights;
uniform sampler2D terrainColors, terrainRelief;

layout(location = 0) out vec4 color;
layout(location = 1) out vec4 relief;

void main() {
    vec2 place = atlasPlace(texelFetch(terrainSights, ivec2(gl_FragCoord.xy), 0).x);
    color = textureLod(terrainColors, place, 0.0);
    relief = textureLod(terrainRelief, place, 0.0);
}
