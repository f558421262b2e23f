#version 410 core
// Lesson 8: noise.
//
// No picture is read here. Noise is a smooth random function of a point in space, so it covers a ball with no seam.
// Stripes of latitude, pushed about by noise, make a gas giant. Move the sliders.

in vec3 onModel;
in vec3 normal, point;

uniform vec3 lightInEye;
uniform float seconds; // real time: it runs on while the planets are paused

uniform float stripes = 13.0;                // 0 to 40
uniform float storms = 0.2;                  // 0 to 1
uniform int octaves = 5;                     // 1 to 7
uniform vec3 pale = vec3(1.0, 0.88, 0.68);   // color
uniform vec3 dark = vec3(0.05, 0.36, 0.55);  // color

out vec4 fragColor;

const float AMBIENT = 0.02;
const float GAMMA = 2.2;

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

// Each octave is twice as fine as the last, and half as strong.
float fractal(vec3 p) {
    float sum = 0.0, strength = 0.5;
    for (int i = 0; i < octaves; i++) {
        sum += strength * noise(p);
        p = 2.0 * p + 17.0;
        strength *= 0.5;
    }
    return sum;
}

void main() {
    vec3 p = onModel * vec3(3.0, 6.0, 3.0); // winds stretch everything from east to west
    float swirl = fractal(p + 0.1 * seconds);
    float latitude = onModel.y + storms * fractal(p + 3.0 * swirl); // noise, read at a place that noise has moved
    float band = 0.5 + 0.35 * sin(stripes * latitude) + 0.15 * sin(3.7 * stripes * latitude);
    vec3 albedo = pow(mix(dark, pale, band), vec3(GAMMA));

    float diffuse = max(dot(normalize(normal), normalize(lightInEye - point)), 0.0);
    fragColor = vec4(pow(albedo * (AMBIENT + diffuse), vec3(1.0 / GAMMA)), 1.0);
}
