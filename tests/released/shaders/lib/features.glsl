// What this draw needs. The program is compiled once for each set in use, so an `if` on these costs nothing.
#ifndef FEATURES
#define FEATURES 0
#endif

const bool hasLighting = (FEATURES & 1) != 0;
const bool emits = (FEATURES & 2) != 0;
const bool hasAir = (FEATURES & 4) != 0;
const bool hasShadow = (FEATURES & 8) != 0;
const bool hasMoreShadows = (FEATURES & 16) != 0;
const bool hasClouds = (FEATURES & 32) != 0;
const bool hasCityLights = (FEATURES & 64) != 0;
const bool hasWater = (FEATURES & 128) != 0;
const bool hasRingShadow = (FEATURES & 256) != 0;
const bool hasGround = (FEATURES & 512) != 0;
const bool isClipped = (FEATURES & 1024) != 0;
const bool hasGrid = (FEATURES & 2048) != 0;
const bool hasPolarLag = (FEATURES & 4096) != 0;
const bool isAnisotropic = (FEATURES & 8192) != 0;
const bool isCorona = (FEATURES & 16384) != 0;
const bool hasCloudShadows = (FEATURES & 32768) != 0;
const bool isFlattened = (FEATURES & 65536) != 0;
const bool isDusty = (FEATURES & 131072) != 0;
const bool isPlainSky = (FEATURES & 262144) != 0;
