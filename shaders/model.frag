#version 410 core
// Colours one pixel of a body that has a `shape`, by Lambert's law. It casts no shadow on itself.
#include "lib/frame.glsl"
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "lib/two_lights.glsl"

in vec2 uv;
in vec3 point, normal;
in vec3 paint;
in vec3 sunlight;

uniform sampler2D dayMap;
uniform vec3 mapTint; // the material's colour, by which its texture is multiplied
uniform vec3 eyeFromCentre;
uniform vec3 shineDirection;
uniform float nightLight, shineLight, glow;

out vec4 fragColor;

vec3 byDay(vec3 n) {
    return sunlight * max(dot(n, normalize(LIGHT_POSITION - point)), 0.0) * eclipseShadow(point);
}

void main() {
    vec3 color = mix(bodyColor.rgb, mapTint * texture(dayMap, uv).rgb, bodyColor.a) * paint;

    // A model may be open, or wound either way. So the side that is lit is the one that the eye sees.
    vec3 toEye = normalize(eyeFromCentre - point);
    vec3 face = cross(dFdx(point), dFdy(point));
    vec3 n = normalize(normal) * (dot(normal, face) * dot(toEye, face) < 0.0 ? -1.0 : 1.0);

    if (emits) {
        color = toDisplay(toLinear(color) * glow * sunlight);
    } else if (hasLighting) {
        vec3 day = byDay(n);
#if HAS_SECOND_LIGHT
        isSecondLight = true;
        day = firstLightColor * day + secondLightColor * byDay(n);
#endif
        float night = nightLight * (0.5 + 0.5 * dot(n, toEye)) + shineLight * max(dot(n, shineDirection), 0.0);
        color = toDisplay(toLinear(color) * (day + night * exposure));
    }
    fragColor = vec4(color, bodyOpacity);
}
