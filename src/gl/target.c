#include "gl/target.h"

#include <stdlib.h>

enum { LARGEST_SIDE = 4096, SMALLEST_SIDE = 256 };

int target_side_limit(void) {
    GLint buffer, viewport[2];
    glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &buffer);
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
    const char *chosen = getenv("VANTAGE_TILE");
    long side = chosen ? strtol(chosen, NULL, 10) : LARGEST_SIDE;
    const long limits[] = {LARGEST_SIDE, buffer, viewport[0], viewport[1]};
    for (int i = 0; i < COUNT(limits); i++)
        side = limits[i] < side ? limits[i] : side;
    return side < SMALLEST_SIDE ? SMALLEST_SIDE : (int)side;
}

bool target_bind(Target *target, int width, int height, Error *error) {
    if (target->width == width && target->height == height) {
        glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
        return true;
    }
    target_free(target);
    glGenRenderbuffers(1, &target->color);
    glBindRenderbuffer(GL_RENDERBUFFER, target->color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
    glGenFramebuffers(1, &target->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target->color);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        return error_system(error, "the driver cannot make a framebuffer of %dx%d", width, height);
    if (!image_allocate(&target->scratch, width, height, 4, error))
        return false;
    target->width = width;
    target->height = height;
    return true;
}

void target_read(Target *target, Rect part, Image *image, int x, int y) {
    /* RGBA is the framebuffer's own layout, which drivers copy much faster than they convert to RGB. */
    glReadPixels(0, 0, target->width, target->height, GL_RGBA, GL_UNSIGNED_BYTE, target->scratch.pixels);
    for (int row = 0; row < part.height; row++) {
        const unsigned char *from = image_row(&target->scratch, target->height - 1 - part.y - row) + 4 * (size_t)part.x;
        unsigned char *to = image_row(image, y + row) + 3 * (size_t)x;
        for (int column = 0; column < part.width; column++, from += 4, to += 3) {
            to[0] = from[0];
            to[1] = from[1];
            to[2] = from[2];
        }
    }
}

void target_free(Target *target) {
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteRenderbuffers(1, &target->color);
    free(target->scratch.pixels);
    *target = (Target){0};
}
