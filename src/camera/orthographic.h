/* Rays that are parallel to the line of sight. */
#pragma once
#include "camera/projection.h"

extern const Projection orthographic_projection;
