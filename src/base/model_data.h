/* A triangle mesh with its materials, centred and scaled to fit the unit sphere. */
#pragma once
#include "base/text.h"

enum { MODEL_FILE_LIMIT = 256 << 20, MOST_TRIANGLES = 5000000 };

typedef struct {
    float position[3];
    float uv[2]; /* from the top left corner of its texture */
    float normal[3];
    float tangent[4]; /* along u; and 1 or -1, by which cross(normal, tangent) is up the texture */
    float color[3];   /* sRGB; white if the file gives none */
} ModelVertex;

/* The triangles that share a material. */
typedef struct {
    int first, count;               /* indices */
    bool has_material;              /* if not, the rest says nothing */
    float color[3];                 /* sRGB. It tints any texture */
    char texture[PATH_SIZE];        /* a file, or "" */
    int packed_first, packed_count; /* or a picture file that was packed into the model: where its bytes are */
} ModelPart;

/* All zero is empty. */
typedef struct {
    ARRAY(ModelVertex) vertices;
    ARRAY(uint32_t) indices;
    ARRAY(ModelPart) parts;
    ARRAY(char) packed;
} Model;
