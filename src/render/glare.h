/* The light round a Sun: glare, which is made in the eye and lies over things, and the corona, which lies behind. */
#pragma once
#include "render/pass.h"

/* For an emitter, just before its globe. */
void glare_draw_behind(const Pass *pass, int body);
/* For any body, after everything else. */
void glare_draw_over(const Pass *pass, int body);
