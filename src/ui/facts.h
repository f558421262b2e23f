/* What there is to say of something that is selected: the words on its card. */
#pragma once
#include "almanac/almanac.h"
#include "scene/scene.h"
#include "ui/fact_rows.h"

/* `passage` may be NULL. */
Facts facts_of(const Scene *scene, const Placement *place, Subject subject, const Passage *passage);
