// What terrain.vert hands on besides the outputs of lib/vertex.glsl. Define TERRAIN_VARYING as `out` or `in` first.
TERRAIN_VARYING Terrain {
    vec2 pixel;     // whose ground is shown
    float coverage; // under 1 where an edge is smoothed
    vec3 ray;       // on the body's unit sphere, for each metre of depth
    vec3 nearHaze, farHaze;

    // The air, in the forms that a pixel can use quickest. Pairs are for its gas and its haze.
    flat vec3 sunlight; // before the air has dimmed it
    flat vec3 rayleigh, ozone;
    flat float mie;
    flat vec2 thinning; // 1 over the scale heights
    flat vec3 curves;   // see `slant` in lib/aerial.glsl; the third is for ozone
    flat vec2 eyeDensity;
} terrain;
