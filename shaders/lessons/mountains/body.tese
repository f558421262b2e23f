#version 410 core
// Lesson 10: tessellation.
//
// The evaluation shader runs for each new vertex, as a vertex shader would. gl_TessCoord says where in the old triangle
// it lies, as a share of each corner. The mountains are the noise of lesson 8.

layout(triangles, equal_spacing, ccw) in;

in vec3 patchCorner[];

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform mat3 normalMatrix;

uniform float height = 0.2; // 0 to 0.6
uniform float sea = 0.0;    // -0.5 to 0.5
uniform float seed = 3.0;   // 0 to 10

out vec3 normal, point; // in eye coordinates
out float elevation;    // under 0 at sea

// A number from 0 to 1 for each corner of a grid, by scrambling the bits of its coordinates.
float random(ivec3 corner) {
    uint bits = uint(corner.x) * 1619u + uint(corner.y) * 31337u + uint(corner.z) * 6971u;
    bits = (bits ^ (bits >> 13)) * 1274126177u;
    bits = (bits ^ (bits >> 16)) * 2654435761u;
    return float(bits >> 8) / 16777216.0;
}

// A smooth blend of the eight corners round a point, from -1 to 1.
float noise(vec3 p) {
    ivec3 cell = ivec3(floor(p));
    vec3 t = smoothstep(0.0, 1.0, fract(p));
    vec4 near = vec4(random(cell), random(cell + ivec3(1, 0, 0)), random(cell + ivec3(0, 1, 0)), random(cell + ivec3(1, 1, 0)));
    vec4 far = vec4(random(cell + ivec3(0, 0, 1)), random(cell + ivec3(1, 0, 1)), random(cell + ivec3(0, 1, 1)), random(cell + 1));
    vec4 square = mix(near, far, t.z);
    vec2 edge = mix(square.xy, square.zw, t.y);
    return 2.0 * mix(edge.x, edge.y, t.x) - 1.0;
}

float land(vec3 direction) {
    vec3 p = 1.7 * direction + seed;
    return 0.5 * noise(p) + 0.27 * noise(2.1 * p) + 0.15 * noise(4.3 * p) + 0.07 * noise(9.1 * p) + 0.03 * noise(19.0 * p) - sea;
}

vec3 raised(vec3 p) {
    vec3 direction = normalize(p);
    return direction * (1.0 + height * max(land(direction), 0.0));
}

void main() {
    vec3 up = normalize(gl_TessCoord.x * patchCorner[0] + gl_TessCoord.y * patchCorner[1] + gl_TessCoord.z * patchCorner[2]);
    vec3 here = raised(up);

    // The normal, by two small steps as in lesson 6.
    vec3 across = normalize(cross(abs(up.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), up));
    normal = normalMatrix * normalize(cross(raised(up + 0.005 * across) - here, raised(up + 0.005 * cross(up, across)) - here));

    vec4 inEye = viewMatrix * modelMatrix * vec4(here, 1.0);
    gl_Position = projectionMatrix * inEye;
    point = inEye.xyz;
    elevation = land(up);
}
