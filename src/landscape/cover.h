/* Clouds and city lights from close by. Their maps say how much there is, and made-up detail says just where. */
#pragma once
#include "landscape/horizons.h"
#include "landscape/survey.h"

/* Both take what the map has at a point, from 0 to 1, and the mottle there at two scales. The first has texels of this
 * share of the map's. */
#define COVER_MOTTLE_SHARE (1.0 / 8)
float cover_cloud(float map, float coarse, float fine);
/* `towns` is the stones pattern, laid as the first mottle is: its scattered lumps of all sizes serve as towns. */
float cover_lights(float map, float coarse, float fine, float towns);

/* Fills a patch's texels: the cloud, the shadow on the ground, how brightly the cloud's own slopes are lit (a half if
 * they are level), and the lights. */
void cover_patch(Land *land, PatchId id, const Survey *survey, LightKey sun, unsigned char *texels);
