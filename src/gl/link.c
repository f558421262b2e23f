#include "gl/link.h"

#include <stdlib.h>
#include <string.h>

enum { LOG_SIZE = 8192 };

/* For a shader that gives its attributes no locations. */
static const char *const ATTRIBUTES[] = {"position", "texCoord", "normal", "tangent"};

/* Returns 0 on failure. */
static GLuint compile_text(const char *text, GLenum kind, char log[LOG_SIZE]) {
    GLuint shader = glCreateShader(kind);
    GLint ok = GL_FALSE;
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &ok);
    glGetShaderInfoLog(shader, LOG_SIZE, NULL, log);
    if (ok)
        return shader;
    glDeleteShader(shader);
    return 0;
}

/* `defines` are whole lines, and go in after the #version. */
static GLuint compile(const Source *source, GLenum kind, const char *defines, Error *error) {
    const char *rest = strchr(source->text.items, '\n') + 1;
    Text text = {0};
    char log[LOG_SIZE] = "";
    text_add(&text, "%.*s%s%s", (int)(rest - source->text.items), source->text.items, defines, rest);
    GLuint shader = compile_text(text.items, kind, log);
    free(text.items);
    if (shader)
        return shader;
    int added_lines = 0;
    for (const char *c = defines; *c; c++)
        added_lines += *c == '\n';
    *error = (Error){.status = STATUS_BAD_INPUT};
    source_explain(source, log, added_lines, error);
    return 0;
}

static bool attach(GLuint program, GLuint shader) {
    if (!shader)
        return false;
    glAttachShader(program, shader);
    glDeleteShader(shader); /* it lives until the program goes */
    return true;
}

static bool link_program(GLuint program, char log[LOG_SIZE]) {
    GLint ok = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &ok);
    glGetProgramInfoLog(program, LOG_SIZE, NULL, log);
    return ok;
}

/* A linker gives no line, but it usually quotes a name that can be found. */
static bool explain_link(Stages stages, char *log, Error *error) {
    char word[NAME_SIZE] = "";
    const char *quote = strpbrk(log, "`'\"");
    if (quote)
        TEXT_SET(word, "%.*s", (int)strcspn(quote + 1, "`'\"( "), quote + 1);
    bool is_of_vertex = !stages.fragment || (strstr(log, "vertex") && !strstr(log, "fragment"));
    const Source *blamed = is_of_vertex ? stages.vertex : stages.fragment;
    if (source_find_word(blamed, word) < 0 && source_find_word(stages.vertex, word) >= 0)
        blamed = stages.vertex;
    error_set(error, STATUS_BAD_INPUT, "%s", text_trim(log));
    source_locate(blamed, source_find_word(blamed, word), error);
    return false;
}

static bool has_main(const Source *source, Error *error) {
    if (!source || source_find_word(source, "main") >= 0)
        return true;
    error_set(error, STATUS_BAD_INPUT, "the shader has no function main");
    return error_at(error, source->files.items[0], 1);
}

bool link_writes(const Source *vertex, const Declaration *input) {
    for (int i = 0; vertex && i < vertex->declarations.count; i++) {
        const Declaration *output = &vertex->declarations.items[i];
        bool by_location = input->location >= 0 && output->location >= 0;
        bool matches = by_location ? output->location == input->location : strcmp(output->name, input->name) == 0;
        if (output->storage == STORAGE_OUT && matches && source_uses(vertex, output->name))
            return true;
    }
    return false;
}

/* Only the compiler knows what #if leaves in and what a local name hides. So: does it compile without the input? */
static bool is_read(const Source *fragment, const Declaration *input, const char *defines) {
    if (!source_uses(fragment, input->name))
        return false;
    Source without = *fragment;
    without.text = (Text){0};
    text_add(&without.text, "%.*sunwritten%s", input->offset, fragment->text.items,
             fragment->text.items + input->offset);
    Error unused;
    GLuint shader = compile(&without, GL_FRAGMENT_SHADER, defines, &unused);
    free(without.text.items);
    glDeleteShader(shader);
    return shader == 0;
}

/* OpenGL lets a driver link such a program, and the input is then whatever happens to be there. */
static bool check_inputs(Stages stages, const char *defines, Error *error) {
    for (int i = 0; stages.fragment && i < stages.fragment->declarations.count; i++) {
        const Declaration *input = &stages.fragment->declarations.items[i];
        if (input->storage != STORAGE_IN || text_starts(input->name, "gl_") || link_writes(stages.vertex, input) ||
            link_writes(stages.wrapper, input) || !is_read(stages.fragment, input, defines))
            continue;
        error_set(error, STATUS_BAD_INPUT, "no stage writes the input \"%s\"; declare it `out` in %s, and set it there",
                  input->name, stages.vertex->files.items[0]);
        source_locate(stages.fragment, input->offset, error);
        return false;
    }
    return true;
}

/* Two shaders of one stage share their global names. A uniform of both is one uniform, as it should be; where any
 * other name is in both, one of the two is renamed, and the user's inputs and outputs keep theirs. */
static void keep_names_apart(Stages stages, Text *for_vertex, Text *for_wrapper) {
    text_add(for_vertex, "#define main bodyMain\n");
    for (int i = 0; i < stages.vertex->declarations.count; i++) {
        const Declaration *own = &stages.vertex->declarations.items[i];
        const Declaration *other = declarations_named(&stages.wrapper->declarations, own->name);
        if (!other || strcmp(own->name, "main") == 0)
            continue;
        if (own->storage == STORAGE_PRIVATE)
            text_add(for_vertex, "#define %s %sOfBody\n", own->name, own->name);
        else if (other->storage != STORAGE_UNIFORM)
            text_add(for_wrapper, "#define %s %sOfWrapper\n", own->name, own->name);
    }
}

static bool attach_stages(GLuint program, Stages stages, const char *features, Error *error) {
    Text for_vertex = {0}, for_wrapper = {0};
    text_add(&for_vertex, "%s", features);
    text_add(&for_wrapper, "%s", features);
    if (stages.wrapper)
        keep_names_apart(stages, &for_vertex, &for_wrapper);
    bool ok =
        attach(program, compile(stages.vertex, GL_VERTEX_SHADER, for_vertex.items, error)) &&
        (!stages.wrapper || attach(program, compile(stages.wrapper, GL_VERTEX_SHADER, for_wrapper.items, error))) &&
        (!stages.fragment || attach(program, compile(stages.fragment, GL_FRAGMENT_SHADER, features, error)));
    free(for_vertex.items);
    free(for_wrapper.items);
    return ok;
}

GLuint link_stages(Stages stages, unsigned features, Error *error) {
    char define[NAME_SIZE], log[LOG_SIZE] = "";
    TEXT_SET(define, "#define FEATURES %u\n", features | stages.features);
    GLuint program = glCreateProgram();
    for (int i = 0; i < COUNT(ATTRIBUTES); i++)
        glBindAttribLocation(program, (GLuint)i, ATTRIBUTES[i]);
    if (!stages.fragment)
        glTransformFeedbackVaryings(program, 1, (const char *const[]){"gl_Position"}, GL_INTERLEAVED_ATTRIBS);
    if (attach_stages(program, stages, define, error) && has_main(stages.vertex, error) &&
        has_main(stages.fragment, error) && check_inputs(stages, define, error) &&
        (link_program(program, log) || explain_link(stages, log, error)))
        return program;
    glDeleteProgram(program);
    return 0;
}

bool link_check(const Source *source, GLenum kind, Error *error) {
    GLuint shader = compile(source, kind, "#define FEATURES 0\n", error);
    glDeleteShader(shader);
    return shader != 0;
}

GLuint link_texts(const char *vertex, const char *fragment) {
    char log[LOG_SIZE] = "";
    GLuint program = glCreateProgram();
    if (attach(program, compile_text(vertex, GL_VERTEX_SHADER, log)) &&
        attach(program, compile_text(fragment, GL_FRAGMENT_SHADER, log)) && link_program(program, log))
        return program;
    error_notice("a built-in shader failed: %s", log);
    glDeleteProgram(program);
    return 0;
}
