// Reading a map of which only the part in view may be loaded. A program that reads its maps only this way is given such
// parts; one that names dayMap or cloudMap anywhere else is given them whole.
#include "surface.glsl"

uniform vec4 dayWindow, cloudWindow; // where the part starts in the whole map, and how many times smaller it is

vec4 readWindow(sampler2D map, vec4 window, float detail, Surface surface, vec2 shift) {
    surface.uv = vec2(fract(surface.uv.x - window.x), surface.uv.y - window.y) * window.zw;
    return readMap(map, detail, surface, shift);
}
