#version 410 core
// Lesson 3: the map.

in vec2 uv;

uniform sampler2D dayMap; // a texture: a picture that a shader can read
uniform vec4 bodyColor;   // its alpha is 1 if the body has a map, and 0 if it has only this colour

out vec4 fragColor;

void main() {
    // texture() blends the texels round uv. Far away, it reads a smaller copy of the map: a mipmap.
    vec3 map = texture(dayMap, uv).rgb;
    // Try: fragColor = vec4(uv, 0.0, 1.0); to see the coordinates themselves.
    fragColor = vec4(mix(bodyColor.rgb, map, bodyColor.a), 1.0);
}
