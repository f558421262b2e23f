// The exact point of the body under this pixel, and its maps. The mesh only says where to look.
#include "hull.glsl"
#include "color.glsl"

in vec3 ray;

uniform sampler2D dayMap;
uniform vec4 mapDetail; // log2 of texels to a radian in the day, night, cloud and water maps
uniform float aloft;    // 1 above the clouds, 0 on the ground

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

// Within 1e-5 radians, which GLSL's own does not promise.
float arcTangent(float y, float x) {
    float t = min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1e-20), t2 = t * t;
    float angle = t * (0.9998660 + t2 * (-0.3302995 + t2 * (0.1801410 + t2 * (-0.0851330 + t2 * 0.0208351))));
    angle = abs(y) > abs(x) ? 0.5 * PI - angle : angle;
    angle = x < 0.0 ? PI - angle : angle;
    return y < 0.0 ? -angle : angle;
}

// How much of the pixel is on the positive side of a smooth function's zero.
float softEdge(float value) {
    return clamp(value * inversesqrt(dFdx(value) * dFdx(value) + dFdy(value) * dFdy(value) + 1e-36) + 0.5, 0.0, 1.0);
}

// Where a near or far plane cuts the sphere, takes the far wall or nothing in place of the near one.
void clip(inout Surface surface, inout vec3 hit, vec3 exit) {
    float front = dot(depthPlane, hullToModel * hit), back = dot(depthPlane, hullToModel * exit);
    float whole = softEdge(front - depthRange.x), open = depthRange.z * (1.0 - whole);
    surface.coverage *= softEdge(back - depthRange.x) * mix(softEdge(depthRange.y - front), softEdge(depthRange.y - back), open);
    surface.outside = 1.0 - 0.6 * open;
    hit = open > 0.5 ? exit : hit;
}

Surface findSurface() {
    Surface surface;
    vec3 way = normalize(ray);
    float off = length(way.xy), down = -way.z;
    float inside = down - hullEye.z * off; // positive within the outline
    surface.coverage = softEdge(inside) * bodyOpacity;
    surface.outside = 1.0;

    float mu = sqrt(max(inside * (down + hullEye.z * off), 0.0));
    vec3 closest = hullEye.x * vec3(down * way.xy, off * off), hit = closest - way * mu;
    if (isClipped)
        clip(surface, hit, closest + way * mu);
    float range = hullEye.y / max(hullEye.x * down + mu, hullEye.z);

    surface.point = hullToModel * normalize(hit);
    surface.position = surface.point * bodyShape;
    surface.fromEye = hullToModel * way * range;
    surface.normal = normalize(surface.point / bodyShape) * (surface.outside < 0.7 ? -1.0 : 1.0);
    surface.toEye = -(hullToModel * way);
    surface.toLight = normalize(lightPosition - surface.position);
    surface.uv = 0.5 + vec2(0.5, -1.0) / PI * vec2(arcTangent(surface.point.z, -surface.point.x),
                                                  arcTangent(surface.point.y, length(surface.point.xz) * bodyShape.y));
    // Worked out rather than taken from derivatives, which jump at the map's seam.
    surface.footprint = log2(range * pixelAngle * inversesqrt(mu + 0.02));
    return surface;
}

vec4 readMap(sampler2D map, float detail, Surface surface, vec2 shift) {
    if (isAnisotropic) {
        vec2 dx = dFdx(surface.uv), dy = dFdy(surface.uv);
        return textureGrad(map, surface.uv + shift, dx - round(dx), dy - round(dy));
    }
    return textureLod(map, surface.uv + shift, surface.footprint + detail);
}
