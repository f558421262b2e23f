#version 410 core
// A blur wide enough that a star's total light is the same wherever it falls between pixels.
flat in vec3 peak;
flat in vec2 spread;

out vec4 fragColor;

void main() {
    vec2 offset = gl_PointCoord - 0.5;
    float r2 = dot(offset, offset), rim = max(1.0 - 4.0 * r2, 0.0);
    float light = exp(-0.5 * r2 * spread.x) * min(4.0 * rim, 1.0) + spread.y * rim * rim * rim;
    fragColor = vec4(min(peak * light, 1.0), 1.0);
}
