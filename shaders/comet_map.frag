#version 410 core
// The light of one Gaussian puff, summed along the ray of a texel. That sum is a Gaussian of how near the ray passes.
#include "lib/comet.glsl"

in vec2 place;
flat in vec3 centre;
flat in mat3 whitening;
flat in vec2 light;

out vec4 fragColor;

const float SPLAT_REACH = 3.0; // standard deviations

void main() {
    vec3 ray = mapToDirection(place);
    // The ray is taken from where it passes the nucleus, since the eye may be too far away for floats.
    vec3 start = cometDistance * vec3(ray.z * ray.xy, -dot(ray.xy, ray.xy));

    vec3 toCentre = whitening * (centre - start), way = whitening * ray;
    float depth = inversesqrt(dot(way, way)); // one standard deviation along the ray, in au
    float along = dot(toCentre, way) * depth;
    vec3 miss = toCentre - way * (along * depth);
    float density = max(exp(-0.5 * dot(miss, miss)) - exp(-0.5 * SPLAT_REACH * SPLAT_REACH), 0.0);

    // From inside the tail, part of a puff is behind the eye. This curve is close to the normal distribution's.
    float inFront = smoothstep(-2.2, 2.2, along + cometDistance * ray.z / depth);
    fragColor = vec4(light * (density * depth * inFront), 0.0, 1.0);
}
