#version 410 core
// The cap of sky that a comet covers, with the head in its middle.
#include "lib/frame.glsl"
#include "lib/extinction.glsl"

layout(location = 0) in vec3 onCap; // a unit vector, in the axes of lib/comet.glsl

uniform mat3 cometAxes; // from those axes to the eye's
uniform vec4 cometHead; // for parallel rays: its eye coordinates, and how far away the rays are taken to meet

out vec3 direction; // in the comet's axes, as it would be with no air
out vec3 dimming;

void main() {
    direction = onCap;

    bool isOrthographic = projectionMatrix[3][3] != 0.0;
    if (isOrthographic) { // no near or far plane cuts it
        vec3 inEye = cometHead.xyz + cometAxes * vec3(direction.xy * cometHead.w, 0.0);
        gl_Position = vec4((projectionMatrix * vec4(inEye, 1.0)).xy, 0.0, 1.0);
        dimming = vec3(1.0);
    } else {
        vec3 inEye = refracted(cometAxes * direction);
        gl_Position = projectionMatrix * vec4(inEye, 1.0);
        vec3 clear = extinction(inEye);
        dimming = clear * clear.r; // as for a star
    }
}
