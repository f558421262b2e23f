/* The large moons of Jupiter and Saturn: km from their planet, in the ecliptic of J2000. */
#pragma once
#include "base/dvec.h"

/* 0 is Io, 3 is Callisto. */
DVec3 large_moons_galilean(int moon, double days);
DVec3 large_moons_titan(double days);
