/* The `time` setting: dates as people write them, Julian dates, `now`, and spans from a system's start. */
#pragma once
#include "world/clock.h"
#include "world/system.h"

/* Whether the text is meant as a date rather than as a span such as 12.5d. */
bool instant_is_date(const char *text);

bool instant_read(const char *text, const System *system, double *days, Error *error);

/* `tonight` reads as now. Once the place is known, this gives 23:00 local mean time of the night that is under way or
 * comes next. */
double instant_tonight(double now_days, double longitude);

/* Text that reads back as exactly `days`: a date where one does, else a span. */
void instant_write(Text *out, const System *system, double days);

/* The nearest instant that instant_write gives as a date: at most half a millisecond away. */
double instant_round(const System *system, double days);
