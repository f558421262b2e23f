// The depth of a surface that is found in each pixel, and so is not where its triangles are.
#include "geometry.glsl"

uniform vec4 depthGradient; // dot it with (point, 1) for a share of the way from the near plane to the far
uniform float depthCurve;   // near / far in perspective, which crowds depths toward the near plane; else 1

// What the projection would put in the depth buffer for that share. Divided out, z / w is this same curve.
float windowDepth(float share) {
    share = clamp(share, 0.0, 1.0);
    return share / (depthCurve + (1.0 - depthCurve) * share);
}
