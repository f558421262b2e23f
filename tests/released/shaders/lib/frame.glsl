// What every program is given.
const float PI = 3.14159265;

uniform mat4 modelMatrix;      // unit sphere to world axes, with the eye at the origin
uniform mat4 viewMatrix;       // world axes to eye coordinates
uniform mat4 projectionMatrix; // eye to clip coordinates
uniform float time;            // days from the system's start
uniform vec2 resolution;       // the picture's size in pixels
uniform float exposure;        // the `exposure` setting, as a factor
