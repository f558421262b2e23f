#include "gl/program.h"

#include <stdlib.h>
#include <string.h>

enum { LOG_SIZE = 8192 };

static const GLenum STAGES[] = {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER};
static const char *const ENDINGS[] = {"vert", "frag"};

/* Returns -1, or the stage that failed with 2 for the linker. `texts` start with their #version line. */
static int compile_and_link(GLuint id, const char *const texts[2], unsigned features, char log[LOG_SIZE]) {
    char define[NAME_SIZE];
    TEXT_SET(define, "#define FEATURES %u\n", features);
    GLint ok = GL_FALSE;
    for (int stage = 0; stage < 2; stage++) {
        const char *rest = strchr(texts[stage], '\n') + 1, *parts[] = {texts[stage], define, rest};
        GLuint shader = glCreateShader(STAGES[stage]);
        glShaderSource(shader, 3, parts, (GLint[]){(GLint)(rest - texts[stage]), -1, -1});
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &ok);
        glGetShaderInfoLog(shader, LOG_SIZE, NULL, log);
        glAttachShader(id, shader);
        glDeleteShader(shader); /* it lives until the program goes */
        if (!ok)
            return stage;
    }
    glLinkProgram(id);
    glGetProgramiv(id, GL_LINK_STATUS, &ok);
    glGetProgramInfoLog(id, LOG_SIZE, NULL, log);
    return ok ? -1 : 2;
}

GLuint program_from_text(const char *vertex, const char *fragment) {
    char log[LOG_SIZE];
    GLuint id = glCreateProgram();
    if (compile_and_link(id, (const char *const[]){vertex, fragment}, 0, log) < 0)
        return id;
    error_notice("a built-in shader failed: %s", log);
    glDeleteProgram(id);
    return 0;
}

/* A linker gives no line, but it usually quotes a name that can be found. */
static void explain_link(const Source stages[2], char *log, Error *error) {
    char word[NAME_SIZE] = "";
    const char *quote = strpbrk(log, "`'\"");
    if (quote)
        TEXT_SET(word, "%.*s", (int)strcspn(quote + 1, "`'\"( "), quote + 1);
    int stage = strstr(log, "vertex") && !strstr(log, "fragment") ? 0 : 1;
    Origin origin = {0, 1};
    if (!source_find_word(&stages[stage], word, &origin) && strcmp(word, "main") != 0 &&
        source_find_word(&stages[!stage], word, &origin))
        stage = !stage;
    error_set(error, STATUS_BAD_INPUT, "%s", text_trim(log));
    error_locate(error, stages[stage].files.items[origin.file], origin.line);
}

static GLuint build(const Source stages[2], unsigned features, Error *error) {
    char log[LOG_SIZE] = "";
    GLuint id = glCreateProgram();
    int failed = compile_and_link(id, (const char *const[]){stages[0].text.items, stages[1].text.items}, features, log);
    if (failed < 0)
        return id;
    glDeleteProgram(id);
    *error = (Error){.status = STATUS_BAD_INPUT};
    if (failed == 2)
        explain_link(stages, log, error);
    else
        source_explain(&stages[failed], log, 1, error);
    return 0;
}

static void adopt(const Program *program, Variant *variant, GLuint id) {
    glDeleteProgram(variant->id);
    variant->id = id;
    variant->stale = false;
    for (int i = 0; i < program->uniform_count; i++)
        variant->locations[i] = glGetUniformLocation(id, program->uniforms[i]);
}

static Variant *variant_for(Program *program, unsigned features) {
    for (int i = 0; i < program->variants.count; i++)
        if (program->variants.items[i].features == features)
            return &program->variants.items[i];
    Variant *variant = ARRAY_PUSH(program->variants);
    *variant = (Variant){features, 0, memory_zeroed((size_t)program->uniform_count, sizeof(GLint)), true};
    return variant;
}

/* One variant proves the new source. The others follow when they are next drawn. */
static void reload(Program *program, Variant *proof) {
    Source fresh[2] = {0};
    watch_free(&program->watch);
    bool ok = true;
    for (int stage = 0; stage < 2 && ok; stage++) {
        char file[NAME_SIZE];
        TEXT_SET(file, "%s.%s", program->name, ENDINGS[stage]);
        ok = source_load(&fresh[stage], program->folder, file, &program->watch, &program->error);
    }
    GLuint id = ok ? build(fresh, proof->features, &program->error) : 0;
    program->loaded = true;
    program->failed = id == 0;
    for (int stage = 0; stage < 2; stage++) {
        source_free(id ? &program->stages[stage] : &fresh[stage]);
        if (id)
            program->stages[stage] = fresh[stage];
    }
    for (int i = 0; id && i < program->variants.count; i++)
        program->variants.items[i].stale = true;
    if (id)
        adopt(program, proof, id);
}

const Variant *program_use(Program *program, unsigned features) {
    Variant *variant = variant_for(program, features);
    if (!program->loaded)
        reload(program, variant);
    bool put_off = variant->stale && variant->id && program->hurried;
    program->behind |= put_off;
    if (variant->stale && !put_off && program->stages[0].lines.count > 0) {
        GLuint id = build(program->stages, features, &program->error);
        program->failed |= id == 0;
        variant->stale = false;
        if (id)
            adopt(program, variant, id);
    }
    program->last_features = features;
    glUseProgram(variant->id);
    return variant->id ? variant : NULL;
}

void program_begin_frame(Program *program, bool hurried) {
    program->hurried = hurried;
    program->behind = false;
}

bool program_refresh(Program *program, bool forced) {
    if (!forced && !watch_changed(&program->watch))
        return false;
    reload(program, variant_for(program, program->last_features));
    return true;
}

void program_free(Program *program) {
    for (int i = 0; i < program->variants.count; i++) {
        glDeleteProgram(program->variants.items[i].id);
        free(program->variants.items[i].locations);
    }
    free(program->variants.items);
    source_free(&program->stages[0]);
    source_free(&program->stages[1]);
    watch_free(&program->watch);
}
