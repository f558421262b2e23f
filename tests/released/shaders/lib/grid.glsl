// Lines of latitude and longitude every 15 degrees. The equator is red and the prime meridian green.
#include "surface.glsl"

vec3 withGrid(Surface surface, vec3 color) {
    if (!hasGrid)
        return color;
    vec2 cells = (surface.uv - 0.5) * vec2(24.0, 12.0);
    vec2 dx = dFdx(surface.uv), dy = dFdy(surface.uv);
    dx -= round(dx); // across the seam
    dy -= round(dy);
    vec2 pixel = sqrt(dx * dx + dy * dy) * vec2(24.0, 12.0) + 1e-9;
    vec2 line = clamp(1.0 - abs(cells - round(cells)) / pixel, 0.0, 1.0) * (1.0 - smoothstep(0.08, 0.3, pixel));
    vec2 prime = clamp(1.5 - abs(cells) / pixel, 0.0, 1.0) * (1.0 - smoothstep(0.5, 2.0, pixel));
    color = mix(color, vec3(0.85, 0.9, 1.0), 0.5 * max(line.x, line.y));
    color = mix(color, vec3(0.35, 0.95, 0.5), prime.x);
    return mix(color, vec3(1.0, 0.38, 0.32), prime.y);
}
