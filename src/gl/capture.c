#include "gl/capture.h"

#include <stdlib.h>

const ClipPosition *capture_positions(Capture *capture, const Mesh *mesh, int vertex_count) {
    GLsizeiptr size = vertex_count * (GLsizeiptr)sizeof(ClipPosition);
    GLuint framebuffer = target_bound();
    Error unused; /* every driver can make a target of one pixel */
    target_bind(&capture->target, (TargetSize){.width = 1, .height = 1}, &unused);
    if (!capture->buffer)
        glGenBuffers(1, &capture->buffer);
    glBindBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, capture->buffer);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, size, NULL, GL_STREAM_READ);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, capture->buffer);

    glBindVertexArray(mesh->vao);
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, vertex_count);
    glEndTransformFeedback();
    glDisable(GL_RASTERIZER_DISCARD);

    ARRAY_RESERVE(capture->positions, vertex_count);
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, size, capture->positions.items);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return capture->positions.items;
}

void capture_free(Capture *capture) {
    target_free(&capture->target);
    glDeleteBuffers(1, &capture->buffer);
    free(capture->positions.items);
}
