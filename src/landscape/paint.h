/* The colour of the ground. The day map gives it at large; what is finer is made up, to suit the ground's shape. */
#pragma once
#include "landscape/survey.h"

/* Fills a patch's texels with sRGB, and water in alpha, as the day map is. */
void paint_patch(Land *land, PatchId id, const Survey *survey, const Slopes *slopes, unsigned char *texels);
