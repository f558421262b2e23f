/* Rays that meet in the eye. */
#pragma once
#include "camera/projection.h"

extern const Projection perspective_projection;
