/* A Shot as the JSON that `vantage inspect` prints. docs/json.md lists the fields. */
#pragma once
#include "scene/shot.h"

#include <jansson.h>

/* The caller owns the result. */
json_t *report_shot(const Shot *shot, const Placement *place);

/* Writes to stdout with every digit, and releases it. */
void report_print(json_t *report);
