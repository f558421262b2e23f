/* Every uniform that any shader may declare; docs/shaders.md describes them. Their locations are looked up once, when
 * a program links, and one that a shader leaves out is skipped. */
#pragma once
#include "base/dvec.h"
#include "gl/program.h"

/* clang-format off */
#define UNIFORMS(X) \
    X(modelMatrix) X(viewMatrix) X(projectionMatrix) X(time) X(resolution) X(exposure) X(pixelAngle) X(pixelScale) \
    X(hullToModel) X(hullToEye) X(hullEye) X(hullWiden) X(needsPrecision) X(depthPlane) X(depthRange) \
    X(bodyColor) X(bodyShape) X(bodyOpacity) X(dust) X(mapContrast) X(polarLag) X(glow) \
    X(dayMap) X(cloudMap) X(ringMap) X(groundMap) X(skyMap) X(mapDetail) \
    X(lightPosition) X(lightRadius) X(lightSize) X(casters) X(casterGlow) \
    X(daylightGain) X(nightLight) X(shineDirection) X(shineLight) \
    X(aloft) X(groundOrigins) X(groundStyle) X(ringRadii) X(ringShear) X(eyeInBody) \
    X(airHeights) X(airRayleigh) X(airMie) X(airMieColor) X(airMieForward) X(airOzone) X(airGain) X(airNightGlow) \
    X(veilUp) X(veilHeights) X(veilRayleigh) X(veilOzone) X(veilHeight) X(veilLift) \
    X(starLimit) X(skyBrightness) X(glareColor) X(glareShape)
/* clang-format on */

typedef enum {
#define X(name) U_##name,
    UNIFORMS(X)
#undef X
        UNIFORM_COUNT
} Uniform;

extern const char *const uniform_names[UNIFORM_COUNT];

/* The bits of FEATURES, as in shaders/lib/features.glsl. */
enum {
    FEATURE_LIGHTING = 1 << 0,
    FEATURE_EMITS = 1 << 1,
    FEATURE_AIR = 1 << 2,
    FEATURE_SHADOW = 1 << 3,
    FEATURE_MORE_SHADOWS = 1 << 4,
    FEATURE_CLOUDS = 1 << 5,
    FEATURE_LIGHTS = 1 << 6,
    FEATURE_WATER = 1 << 7,
    FEATURE_RING_SHADOW = 1 << 8,
    FEATURE_GROUND = 1 << 9,
    FEATURE_CLIPPED = 1 << 10,
    FEATURE_GRID = 1 << 11,
    FEATURE_LAG = 1 << 12,
    FEATURE_ANISOTROPIC = 1 << 13,
    FEATURE_CORONA = 1 << 14,
    FEATURE_CLOUD_SHADOWS = 1 << 15,
    FEATURE_FLATTENED = 1 << 16,
    FEATURE_DUSTY = 1 << 17,
    FEATURE_PLAIN_SKY = 1 << 18,
};

/* This is where doubles become floats. */
void uniform_int(const Variant *variant, Uniform uniform, int value);
void uniform_float(const Variant *variant, Uniform uniform, double value);
void uniform_vec2(const Variant *variant, Uniform uniform, double x, double y);
void uniform_vec3(const Variant *variant, Uniform uniform, DVec3 value);
void uniform_vec4(const Variant *variant, Uniform uniform, DVec3 xyz, double w);
void uniform_vec4s(const Variant *variant, Uniform uniform, const DVec4 *values, int count);
void uniform_mat3(const Variant *variant, Uniform uniform, DMat3 value);
void uniform_mat4(const Variant *variant, Uniform uniform, DMat4 value);
