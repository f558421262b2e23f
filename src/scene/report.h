/* A Scene as the JSON that `vantage inspect` prints. docs/settings.md lists the fields. */
#pragma once
#include "scene/scene.h"

#include <jansson.h>

/* The caller owns the result. */
json_t *report_scene(const Scene *scene, const Placement *place);

/* Writes to stdout with every digit, and releases it. */
void report_print(json_t *report);
