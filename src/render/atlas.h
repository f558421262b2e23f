/* The patches' textures, side by side in large ones, so that any pixel can read any patch. */
#pragma once
#include "landscape/landscape.h"
#include "render/uniforms.h"

/* All zero is empty. */
typedef struct {
    GLuint textures[PATCH_TEXTURES]; /* each 0 until a patch has one of that kind */
    int columns, rows;               /* of slots */
    int uploads;
} Atlas;

/* It grows as need be. */
Uploader atlas_uploader(Atlas *atlas);
/* For shaders/lib/atlas.glsl. */
void atlas_set_step(const Atlas *atlas, const Variant *variant);
void atlas_free(Atlas *atlas);
