// The exact point of the body under this pixel, and its maps. The mesh only says where to look.
#include "hull.glsl"
#include "color.glsl"

in vec3 ray;
in vec4 nearby; // the direction to the light, and the footprint, which change slowly enough to come from the vertices

uniform sampler2D dayMap; // with water in alpha
uniform vec2 mapDetail;   // log2 of texels to a radian in the day and cloud maps
uniform float aloft;      // 1 above the clouds, 0 on the ground

struct Surface {
    vec3 point;      // on the unit sphere, in model coordinates
    vec3 position;   // the same on the flattened body
    vec3 fromEye;    // from the eye to `point`, exact when it is near
    vec3 normal, toEye, toLight;
    vec2 uv;         // in the maps
    float footprint; // log2 of the radians of ground that the pixel spans
    float coverage;  // the share of the pixel that the body fills
    float outside;   // under 1 where a near plane has cut the body open and its inside shows
};

// atan(y, x) as a share of a turn, within 1e-5 radians: quicker than GLSL's own, and closer than that promises.
float turns(float y, float x) {
    float t = (abs(y) - abs(x)) / (abs(y) + abs(x) + 1e-20), t2 = t * t, t4 = t2 * t2;
    float share = 0.125 + t * ((0.1591336 - 0.0525688 * t2) + t4 * ((0.0286703 - 0.0135493 * t2) + 0.0033160 * t4));
    share = x < 0.0 ? 0.5 - share : share;
    return y < 0.0 ? -share : share;
}

// How much of the pixel is on the positive side of a smooth function's zero.
float softEdge(float value) {
    return clamp(value * inversesqrt(dFdx(value) * dFdx(value) + dFdy(value) * dFdy(value) + 1e-36) + 0.5, 0.0, 1.0);
}

// Where a near or far plane cuts the sphere, takes the far wall or nothing in place of the near one.
void clip(inout Surface surface, inout vec3 hit, vec3 exit) {
    float front = dot(depthPlane, hullToModel * hit), back = dot(depthPlane, hullToModel * exit);
    float whole = softEdge(front - depthRange.x), open = depthRange.z * (1.0 - whole);
    float beforeFar = mix(softEdge(depthRange.y - front), softEdge(depthRange.y - back), open);
    surface.coverage *= softEdge(back - depthRange.x) * beforeFar;
    surface.outside = 1.0 - 0.6 * open;
    hit = open > 0.5 ? exit : hit;
}

Surface findSurface() {
    Surface surface;
    float aside = dot(ray.xy, ray.xy), inside = -ray.z * abs(ray.z) - hullEye.y * aside; // positive within the outline
    float scale = inversesqrt(aside + ray.z * ray.z), mu = sqrt(max(inside, 0.0)) * scale;
    surface.coverage = softEdge(inside * scale * scale) * bodyOpacity;
    surface.outside = 1.0;

    vec3 way = ray * scale;
    vec3 closest = hullEye.x * vec3(-way.z * way.xy, dot(way.xy, way.xy)), hit = closest - way * mu;
    if (isClipped)
        clip(surface, hit, closest + way * mu);
    float range = hullEye.y / max(mu - hullEye.x * way.z, hullEye.z);

    vec3 point = surface.point = hullToModel * hit;
    surface.position = point * bodyShape;
    surface.toEye = -(hullToModel * way);
    surface.fromEye = -surface.toEye * range;
    surface.normal = isFlattened ? normalize(point / bodyShape) : point;
    surface.normal *= surface.outside < 0.7 ? -1.0 : 1.0;
    surface.toLight = nearby.xyz;
    surface.uv = vec2(0.5 + turns(point.z, -point.x), 0.5 - 2.0 * turns(point.y, length(point.xz) * bodyShape.y));
    surface.footprint = hasGround ? footprint(range, mu + 0.02) : nearby.w;
    return surface;
}

vec4 readMap(sampler2D map, float detail, Surface surface, vec2 shift) {
    vec2 dx = dFdx(surface.uv), dy = dFdy(surface.uv);
    if (isAnisotropic && abs(surface.point.y) < 0.97) // at a pole, longitude's derivatives run wild
        return textureGrad(map, surface.uv + shift, dx - round(dx), dy - round(dy));
    return textureLod(map, surface.uv + shift, surface.footprint + detail);
}
