#include "gl/texture.h"

static GLenum format_of(const Image *image) { return image->channels == 1 ? GL_RED : GL_RGBA; }

GLuint texture_create(TextureParams params) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, params.level_count - 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, params.filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, params.filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, params.wrap_s);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, params.wrap_t);
    if (params.levels->channels == 1)
        glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, (GLint[]){GL_RED, GL_RED, GL_RED, GL_ONE});
    if (params.anisotropic && GLAD_GL_EXT_texture_filter_anisotropic)
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    for (int level = 0; level < params.level_count; level++) {
        const Image *image = &params.levels[level];
        glTexImage2D(GL_TEXTURE_2D, level, image->channels == 1 ? GL_R8 : GL_RGBA8, image->width, image->height, 0,
                     format_of(image), GL_UNSIGNED_BYTE, NULL);
    }
    return texture;
}

void texture_fill(GLuint texture, int level, const Image *image, int first_row, int rows) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, level, 0, first_row, image->width, rows, format_of(image), GL_UNSIGNED_BYTE,
                    image_row(image, first_row));
}

GLuint texture_create_whole(const Image *image) {
    enum { EVERY_LEVEL = 1000 }; /* OpenGL's own default */
    GLuint texture = texture_create((TextureParams){image, 1, GL_LINEAR_MIPMAP_LINEAR, GL_REPEAT, GL_REPEAT, false});
    texture_fill(texture, 0, image, 0, image->height);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, EVERY_LEVEL);
    glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

void texture_bind(GLuint texture, int unit) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(GL_TEXTURE_2D, texture);
}
