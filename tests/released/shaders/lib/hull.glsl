// The hull: a mesh that just covers a body as the eye sees it. Its axes are those of the unit sphere, turned so that
// the eye is on +z. Each formula is in a form that stays exact in floats both at 1 cm and at a billion radii.
#include "frame.glsl"
#include "body.glsl"

uniform mat3 hullToModel;
uniform mat4 hullToEye;     // takes a Corner's fromEye to eye coordinates
uniform vec3 hullEye;       // the eye's distance d in radii, d * d - 1, and the root of that
uniform float hullWiden;    // what the outermost polygon needs to enclose its circle
uniform float pixelAngle;   // radians
uniform bool needsPrecision;

struct Corner {
    vec3 point;   // model coordinates
    vec3 fromEye; // the same point, from the eye, in the hull's axes
    vec3 sight;   // the unit ray along which its air is summed
    float range;  // the distance to the ground along that ray
    vec3 ground;  // where it meets the ground, in the hull's axes
};

vec2 slice(vec2 texCoord) {
    float angle = 2.0 * PI * fract(texCoord.x);
    return vec2(cos(angle), sin(angle));
}

// Rings run from the point under the eye to the horizon, and crowd there, where the air changes fastest.
Corner groundCorner(vec2 texCoord) {
    float inward = 1.0 - texCoord.y, grazing = 0.5 * PI * inward * inward;
    float mu = sin(grazing), miss = texCoord.y > 0.0 ? cos(grazing) : 0.0;
    float along = sqrt(hullEye.y + mu * mu);

    Corner corner;
    corner.sight = vec3(slice(texCoord) * miss, -along) / hullEye.x;
    corner.range = hullEye.y / (along + mu);
    corner.fromEye = corner.sight * corner.range;
    corner.ground = vec3(corner.fromEye.xy, (miss * miss + mu * along) / hullEye.x);

    vec3 margin = vec3(0.0);
    if (texCoord.y == 1.0)
        margin = vec3(corner.ground.xy * hullWiden, 0.0) + corner.ground * (1.2 * pixelAngle * corner.range);
    corner.fromEye += margin;
    corner.point = hullToModel * (corner.ground + margin);
    return corner;
}

// Rings run from the horizon to the top of the air, or to the zenith for an eye inside it.
Corner skyCorner(vec2 texCoord, float top) {
    vec2 around = slice(texCoord);
    vec3 horizon = vec3(around, -hullEye.z) / hullEye.x, upward = vec3(around * hullEye.z, 1.0) / hullEye.x;
    float outside = sqrt(max(hullEye.x * hullEye.x - top * top, 0.0));
    float angle = hullEye.x < top
        ? (PI - atan(1.0, hullEye.z)) * pow(texCoord.y, 2.3)
        : atan(top * hullEye.z - outside, outside * hullEye.z + top) * pow(texCoord.y, 1.5);

    Corner corner;
    corner.sight = horizon * cos(angle) + upward * sin(angle);
    corner.range = hullEye.z;
    corner.ground = upward;
    corner.point = hullToModel * upward;
    // The first ring starts a little under the horizon, to lie behind the ground's soft edge.
    vec3 under = horizon - upward * min(pixelAngle, 0.5 / hullEye.x);
    corner.fromEye = (texCoord.y > 0.0 ? corner.sight : under) * corner.range;
    if (texCoord.y == 1.0 && hullEye.x < top)
        corner.fromEye.xy = vec2(0.0);
    return corner;
}

// log2 of the radians of ground that a pixel spans. Derivatives would give it too, but they jump at a map's seam.
float footprint(float range, float mu) {
    return 0.5 * log2(range * range * pixelAngle * pixelAngle / (mu + 0.002));
}

// Blurrier at the very limb, where a pixel spans far more ground one way than the other.
float cornerFootprint(Corner corner) {
    float mu = abs(dot(corner.ground, corner.sight));
    return footprint(corner.range, mu * min(4.0 * mu, 1.0));
}

// The same as viewMatrix * modelMatrix * point, by a matrix that was multiplied out in double.
vec4 preciseInEye(Corner corner, vec3 point) {
    return hullToEye * vec4(corner.fromEye + (point - corner.point) * hullToModel, 1.0);
}
