/* The words on the card of a satellite, a comet or an asteroid. */
#pragma once
#include "scene/scene.h"
#include "ui/fact_rows.h"

void orbiter_facts_add(Facts *facts, const Scene *scene, Subject subject, bool is_ridden);
