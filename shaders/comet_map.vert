#version 410 core
// One puff of a comet's tail, as a rectangle of its map. Lengths are au from the nucleus.
layout(location = 0) in vec4 bounds; // left, bottom, right and top
layout(location = 1) in vec3 puffCentre;
layout(location = 2) in vec3 whiteningX; // the rows of the matrix that makes the puff a ball of standard deviation 1
layout(location = 3) in vec3 whiteningY;
layout(location = 4) in vec3 whiteningZ;
layout(location = 5) in vec2 puffLight; // of dust and of ions

out vec2 place;
flat out vec3 centre;
flat out mat3 whitening;
flat out vec2 light;

void main() {
    place = mix(bounds.xy, bounds.zw, vec2(gl_VertexID % 2, gl_VertexID / 2));
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
    centre = puffCentre;
    whitening = transpose(mat3(whiteningX, whiteningY, whiteningZ));
    light = puffLight;
}
