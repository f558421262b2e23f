#version 410 core
// Lesson 11: a post effect, which is in post.frag. This stage is that of lesson 5.

in vec2 uv;
in vec3 normal, point;

uniform sampler2D dayMap; // its alpha is 1 on water
uniform vec4 bodyColor;
uniform vec3 lightInEye;

out vec4 fragColor;

const float AMBIENT = 0.04;
const float GAMMA = 2.2;
const float SPECULAR = 0.5;   // how bright the highlight is
const float SHININESS = 32.0; // how small it is. Try: 4.0, or 200.0

void main() {
    vec3 albedo = pow(mix(bodyColor.rgb, texture(dayMap, uv).rgb, bodyColor.a), vec3(GAMMA));
    vec3 n = normalize(normal);
    vec3 toLight = normalize(lightInEye - point);
    float diffuse = max(dot(n, toLight), 0.0);

    vec3 toEye = normalize(-point);       // the eye is at the origin
    vec3 mirrored = reflect(-toLight, n); // where a mirror would send the light
    float specular = pow(max(dot(mirrored, toEye), 0.0), SHININESS);
    specular *= smoothstep(0.0, 0.1, diffuse); // none at night
    // Try: specular *= texture(dayMap, uv).a; so that only the seas shine.

    // The highlight has the colour of the light, not of the surface.
    vec3 light = albedo * (AMBIENT + diffuse) + SPECULAR * specular;
    fragColor = vec4(pow(light, vec3(1.0 / GAMMA)), 1.0);
}
