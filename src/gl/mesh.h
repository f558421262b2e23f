/* Vertices in a VAO and VBO. */
#pragma once
#include "gl/context.h"

enum { MOST_ATTRIBUTES = 4 };

/* All zero is no mesh. */
typedef struct {
    GLuint vao, vertices, indices;
    GLenum primitive;
    int count, stride;
} Mesh;

typedef struct {
    GLenum primitive;
    int floats[MOST_ATTRIBUTES]; /* in the attribute at each location; 0 after the last */
    const void *vertices;        /* NULL for a mesh that mesh_stream fills */
    int vertex_count;
    const unsigned short *indices; /* may be NULL */
    int index_count;
} MeshParams;

Mesh mesh_create(MeshParams params);
/* For what changes every frame: text, lines and points of light. */
void mesh_stream(Mesh *mesh, const void *vertices, int count);
void mesh_draw(const Mesh *mesh, int first, int count);
void mesh_free(Mesh *mesh);

/* The unit sphere: a position at location 0 and map coordinates at 1. Its triangles go one slice of longitude at a
 * time, from -180. Only cells with a corner that passes `keep` are made, unless that is NULL. */
Mesh mesh_sphere(int slices, int rings, bool (*keep)(double s, double t));

/* A square from -1 to 1: a vec2 at location 0. */
Mesh mesh_square(void);
