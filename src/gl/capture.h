/* Runs a vertex shader without drawing, and reads back where it put each vertex: transform feedback. */
#pragma once
#include "gl/mesh.h"
#include "gl/target.h"

typedef struct {
    float x, y, z, w;
} ClipPosition;

/* Start from all zero. */
typedef struct {
    Target target; /* OpenGL wants a framebuffer even when nothing is drawn */
    GLuint buffer;
    ARRAY(ClipPosition) positions;
} Capture;

/* The program in use must have been linked with no fragment stage. The result stays valid until the next call. */
const ClipPosition *capture_positions(Capture *capture, const Mesh *mesh, int vertex_count);
void capture_free(Capture *capture);
