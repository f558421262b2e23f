#include "gl/mesh.h"

#include "base/memory.h"
#include "world/globe.h"

#include <stdint.h>
#include <stdlib.h>

static const void *byte_offset(size_t bytes) {
    return (const void *)bytes; /* NOLINT(performance-no-int-to-ptr): OpenGL takes buffer offsets as pointers */
}

Mesh mesh_create(MeshParams params) {
    Mesh mesh = {.primitive = params.primitive, .count = params.indices ? params.index_count : params.vertex_count};
    for (int i = 0; i < MOST_ATTRIBUTES; i++)
        mesh.stride += params.floats[i] * (int)sizeof(float);
    glGenVertexArrays(1, &mesh.vao);
    glBindVertexArray(mesh.vao);
    glGenBuffers(1, &mesh.vertices);
    glBindBuffer(GL_ARRAY_BUFFER, mesh.vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)params.vertex_count * mesh.stride, params.vertices, GL_STATIC_DRAW);
    size_t offset = 0;
    for (GLuint i = 0; i < MOST_ATTRIBUTES && params.floats[i]; i++) {
        glEnableVertexAttribArray(i);
        glVertexAttribPointer(i, params.floats[i], GL_FLOAT, GL_FALSE, mesh.stride, byte_offset(offset));
        offset += (size_t)params.floats[i] * sizeof(float);
    }
    if (params.indices) {
        glGenBuffers(1, &mesh.indices);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh.indices);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, params.index_count * (GLsizeiptr)sizeof *params.indices, params.indices,
                     GL_STATIC_DRAW);
    }
    return mesh;
}

void mesh_stream(Mesh *mesh, const void *vertices, int count) {
    GLsizeiptr size = (GLsizeiptr)count * mesh->stride;
    glBindBuffer(GL_ARRAY_BUFFER, mesh->vertices);
    if (count > mesh->count) {
        mesh->count = 2 * count;
        glBufferData(GL_ARRAY_BUFFER, 2 * size, NULL, GL_STREAM_DRAW);
    }
    glBufferSubData(GL_ARRAY_BUFFER, 0, size, vertices);
}

void mesh_draw(const Mesh *mesh, int first, int count) {
    glBindVertexArray(mesh->vao);
    if (mesh->indices)
        glDrawElements(mesh->primitive, count, GL_UNSIGNED_SHORT, byte_offset((size_t)first * sizeof(unsigned short)));
    else
        glDrawArrays(mesh->primitive, first, count);
}

void mesh_free(Mesh *mesh) {
    glDeleteVertexArrays(1, &mesh->vao);
    glDeleteBuffers(1, &mesh->vertices);
    glDeleteBuffers(1, &mesh->indices);
    *mesh = (Mesh){0};
}

Mesh mesh_sphere(int slices, int rings, bool (*keep)(double s, double t)) {
    typedef struct {
        float x, y, z, s, t;
    } Vertex;
    ARRAY(Vertex) vertices = {0};
    ARRAY(unsigned short) indices = {0};
    for (int slice = 0; slice <= slices; slice++)
        for (int ring = 0; ring <= rings; ring++) {
            double s = (double)slice / slices, t = (double)ring / rings, ds = 1.0 / slices, dt = 1.0 / rings;
            DVec3 p = globe_direction((LatLon){90 - 180 * t, 360 * fraction(s) - 180});
            int here = vertices.count, east = here + rings + 1;
            *ARRAY_PUSH(vertices) = (Vertex){(float)p.x, (float)p.y, (float)p.z, (float)s, (float)t};
            if (slice == slices || ring == rings ||
                (keep && !keep(s, t) && !keep(s + ds, t) && !keep(s, t + dt) && !keep(s + ds, t + dt)))
                continue;
            const int corners[] = {here, here + 1, east + 1, here, east + 1, east};
            for (int i = 0; i < COUNT(corners); i++)
                *ARRAY_PUSH(indices) = (unsigned short)corners[i];
        }
    Mesh mesh =
        mesh_create((MeshParams){GL_TRIANGLES, {3, 2}, vertices.items, vertices.count, indices.items, indices.count});
    free(vertices.items);
    free(indices.items);
    return mesh;
}

Mesh mesh_square(void) {
    static const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
    return mesh_create(
        (MeshParams){.primitive = GL_TRIANGLE_STRIP, .floats = {2}, .vertices = corners, .vertex_count = 4});
}
