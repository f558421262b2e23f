// Sunlight scattered by gas (Rayleigh) and haze (Mie), summed along a ray. It runs at the hull's vertices.
#include "hull.glsl"
#include "column.glsl"
#include "phase.glsl"

uniform vec3 airHeights; // scale heights of gas, haze and ozone, in radii
uniform vec3 airRayleigh, airOzone, airMieColor;
uniform float airMie;
uniform float daylightGain; // the eye's adaptation to the ground
uniform float airGain;      // and to the air
uniform float airNightGlow; // by starlight and moonlight

const int AIR_STEPS = 14;
const vec3 NIGHT_BLUE = vec3(0.7, 0.8, 1.0);

struct Scattering {
    vec3 gas;   // light sent to the eye, with its phase function applied
    vec3 haze;  // the same, still to be multiplied by hazePhase
    vec3 clear; // the share that gets through from beyond
};

float airTop() {
    return 1.0 + 12.0 * airHeights.x;
}

vec3 lightInHull() {
    return normalize(lightPosition / bodyShape) * hullToModel;
}

vec3 opticalDepth(vec3 column) {
    return airRayleigh * column.x + airMie * column.y + airOzone * column.z;
}

vec3 sunThroughAir(float height, float mu) {
    return exp(-opticalDepth(airColumn(airHeights, height, mu)));
}

// Light that has been scattered more than once, taken as the same from all sides. It outlasts the Sun as twilight.
vec3 ambientLight(float mu) {
    float width = max(sqrt(airHeights.x) / 1.4, 1e-3);
    float rise = exp(-abs(mu) / width);
    float day = max(mu, 0.0) + width * rise * (1.0 - 0.307 * rise);
    vec3 scattered = airRayleigh + airMie * airMieColor, albedo = scattered / (airRayleigh + airMie + 1e-6);
    vec3 tint = sqrt(scattered / max(max(scattered.r, scattered.g), max(scattered.b, 1e-6))) * albedo;
    return tint * day * (0.6 + 0.5 * min(airMie, 1.0)) / (1.0 + 2.5 * day);
}

// The share of the Sun seen from a point in the air, more roughly than shadow.glsl finds it for the ground.
float sunShare(vec3 point) {
    vec3 position = (hullToModel * point) * bodyShape;
    vec3 toSun = lightPosition - position, toCaster = casters[0].xyz - position;
    float sun = lightRadius / length(toSun), caster = casters[0].w / length(toCaster);
    float apart = distance(normalize(toSun), normalize(toCaster));
    float open = clamp((apart - abs(sun - caster)) / (2.0 * min(sun, caster)), 0.0, 1.0);
    return 1.0 - (1.0 - open * (1.2 - 0.2 * open)) * min(caster * caster / (sun * sun), 1.0);
}

Scattering scatter(Corner corner, bool toGround) {
    vec3 way = corner.sight, toSun = lightInHull();
    // Distances run from where the ray passes closest to the centre.
    vec3 closest = hullEye.x * vec3(-way.z * way.xy, dot(way.xy, way.xy));
    float edge = sqrt(max(airTop() * airTop() - dot(closest, closest), 0.0));
    float eye = hullEye.x * way.z, first = max(eye, -edge);
    float last = !toGround ? edge : eye > -edge ? eye + corner.range : dot(corner.ground, way);
    last = max(last, first);

    // Steps are shortest where the ray is lowest.
    float low = clamp(0.0, first, last), from = -sqrt(low - first), stride = (sqrt(last - low) - from) / AIR_STEPS;
    float phase = gasPhase(dot(way, toSun)), sunSize = lightRadius / length(lightPosition);
    Scattering sum = Scattering(vec3(0.0), vec3(0.0), vec3(1.0));
    for (int i = 0; i < AIR_STEPS; i++) {
        float a = from + stride * i, b = a + stride;
        vec3 point = closest + way * (low + 0.5 * (a * abs(a) + b * abs(b)));
        float r = length(point), height = max(r - 1.0, 0.0), mu = dot(point, toSun) / r;
        vec3 column = exp(-height / airHeights) / airHeights * (b * abs(b) - a * abs(a));
        vec3 depth = opticalDepth(column) + 1e-12, through = exp(-depth);
        vec3 weight = sum.clear * mix((1.0 - through) / depth, 1.0 - 0.5 * depth, lessThan(depth, vec3(0.01)));

        float overHorizon = mu + sqrt(height * (2.0 + height)) / r;
        vec3 sun = sunThroughAir(height, mu) * smoothstep(-1.0, 1.0, overHorizon / (sunSize + 0.012));
        vec3 ambient = ambientLight(mu);
        if (hasShadow && !toGround) { // over the ground, body.frag shades the haze pixel by pixel
            float share = sunShare(point);
            // What is left of the Sun near totality is its red limb.
            vec3 left = share * mix(vec3(4.5, 1.9, 0.7), vec3(1.0), smoothstep(0.0, 0.3, share));
            sun *= left;
            ambient *= left + 0.007;
        }
        vec3 gas = airRayleigh * column.x * weight, haze = airMie * airMieColor * column.y * weight;
        sum.gas += gas * sun * phase * airGain + (gas + haze) * (ambient * airGain + airNightGlow * NIGHT_BLUE);
        sum.haze += haze * sun * airGain * 0.45; // held back, or the aureole would drown the Sun
        sum.clear *= through;
    }
    return sum;
}

// For a vertex on the ground: `sunlight` comes in as the gain, and goes out dimmed on both its ways through the air.
void lightThroughAir(Corner corner, inout vec3 sunlight, out vec3 skylight, out vec3 haze) {
    Scattering air = scatter(corner, true);
    float mu = dot(corner.ground, lightInHull());
    vec3 scattered = 1.0 - exp(-2.0 * (airRayleigh + airMie));
    haze = (air.gas + air.haze * hazePhase(dot(corner.sight, lightInHull()))) * sunlight / daylightGain;
    // Looking down, haze is held back so that the land shows. At the horizon it meets the sky unchanged.
    // Where it hides the land anyway, it is let out, for the light that thick cloud scatters many times.
    float thick = min(airMie, 1.0), grazing = exp(-7.0 * abs(dot(corner.ground, corner.sight)));
    haze *= mix(0.38 + 2.2 * thick * thick * (1.0 - 1.0 / hullEye.x), 1.0, grazing);
    float dusk = 1.0 + 2.0 / (1.0 + 20.0 * max(mu, 0.0)); // keeps the land from going black before the sky does
    skylight = sunlight * air.clear * ambientLight(mu) * (0.35 + 1.1 * scattered.g) * dusk;
    sunlight *= exp(1.4 * min(opticalDepth(vec3(1.0)), vec3(0.12, 0.2, 0.3))); // the eye takes the noon Sun for white
    sunlight *= air.clear * sunThroughAir(0.0, max(mu + lightRadius / length(lightPosition) * 0.5, 0.0));
}
