#version 410 core
// One asteroid of the swarm, placed on its ellipse by Kepler's equation. Lengths are au from the Sun.
#include "lib/warp.glsl"

layout(location = 0) in vec4 major; // the semi-major axis, toward perihelion; and the eccentricity
layout(location = 1) in vec4 minor; // the semi-minor axis; and the mean anomaly when beltDays is 0

uniform float beltDays;
uniform float beltLight;    // a factor on all of it
uniform float beltCrowding; // how many marks lie on each other in the main belt
uniform float pixelScale;

flat out vec3 color;

const float GAUSS_CONSTANT = 0.01720209895; // radians a day, for an orbit of 1 au
const int NEWTON_STEPS = 5;

// A colour that tells its family, and is not its own; and how crowded that family is beside the main belt. By eye.
vec4 familyOf(float size, float eccentricity) {
    if (size * (1.0 - eccentricity) < 1.3)
        return vec4(1.0, 0.45, 0.35, 0.25); // those that come near the Earth
    if (size > 3.7 && size < 4.2)
        return vec4(1.0, 0.8, 0.35, 0.05);  // the Hildas, which go round three times to Jupiter's two
    if (size > 5.0 && size < 5.4)
        return vec4(0.5, 1.0, 0.6, 0.05);   // Jupiter's Trojans
    return size < 5.4 ? vec4(0.85, 0.8, 0.72, 1.0) : vec4(0.55, 0.7, 1.0, 0.01);
}

void main() {
    float size = length(major.xyz), eccentricity = major.w;
    float mean = mod(minor.w + GAUSS_CONSTANT * beltDays / (size * sqrt(size)) + PI, 2.0 * PI) - PI;
    float anomaly = mean + 0.85 * eccentricity * sign(mean); // Danby's first guess
    for (int i = 0; i < NEWTON_STEPS; i++)
        anomaly -= (anomaly - eccentricity * sin(anomaly) - mean) / (1.0 - eccentricity * cos(anomaly));
    vec3 fromSun = major.xyz * (cos(anomaly) - eccentricity) + minor.xyz * sin(anomaly);

    vec3 inEye = (viewMatrix * modelMatrix * vec4(fromSun, 1.0)).xyz;
    bool isOrthographic = projectionMatrix[3][3] != 0.0;
    if (isOrthographic) // no near or far plane cuts it
        gl_Position = vec4((projectionMatrix * vec4(inEye, 1.0)).xy, 0.0, 1.0);
    else
        gl_Position = directionToClip(normalize(inEye));
    gl_PointSize = pixelScale;

    // The more marks lie on each other, the fainter each is.
    vec4 family = familyOf(size, eccentricity);
    color = beltLight * family.rgb * max(0.8 / (1.0 + 1.2 * beltCrowding * family.a), 0.03);
}
