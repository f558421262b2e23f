// Where the eye is over the body being drawn. Lengths are in radii.
uniform float eyeDistance;     // from the centre
uniform float eyeTangent;      // to the horizon: sqrt(eyeDistance * eyeDistance - 1), worked out in double
uniform float cloudVisibility; // 1 above the clouds, 0 on the ground

// Nearer than this, floats hold a point better from the eye than from the centre.
const float NEAR_EYE_DISTANCE = 2.0;
