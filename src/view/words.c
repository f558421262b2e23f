#include "view/words.h"

#include "base/model.h"
#include "base/path.h"
#include "elements/attach.h"

#include <stdlib.h>
#include <string.h>

static const char ESCAPED_FLAG[] = "--escaped";

bool words_take(char *const *words, int count, int *index, Choices *choices, Error *error) {
    char *word = words[(*index)++];
    if (strcmp(word, ESCAPED_FLAG) == 0) {
        if (*index == count || !strchr(words[*index], '='))
            return error_input(error, "%s needs NAME=VALUE, such as \"caption=100\\x25\"", ESCAPED_FLAG);
        word = words[(*index)++];
        if (!shell_unescape(word, error))
            return error_within(error, "%s: ", ESCAPED_FLAG);
    } else if (*word != '-' && path_is_more_than_a_word(word) && !text_ends_in(word, ".ini") && elements_are_in(word)) {
        *ARRAY_PUSH(*choices) = (Choice){SET_ELEMENTS, word};
        return true;
    } else if (*word != '-') {
        for (int i = 0; i < choices->count; i++)
            if (choices->items[i].id == SET_VIEW)
                return error_input(error, "\"%.200s\" is a second view; a value with spaces needs quotes", word);
        *ARRAY_PUSH(*choices) = (Choice){model_is_named(word) ? SET_SYSTEM : SET_VIEW, word};
        return true;
    }
    char name[NAME_SIZE];
    const char *start = word + strspn(word, "-"), *equals = strchr(start, '=');
    TEXT_SET(name, "%.*s", (int)strcspn(start, "="), start);
    int id = setting_find(name, error);
    if (id < 0)
        return error_within(error, "%.200s: ", word);
    if (!equals && (*index == count || text_starts(words[*index], "--")))
        return error_input(error, "--%s needs a value: %s", settings[id].name, settings[id].form);
    *ARRAY_PUSH(*choices) = (Choice){(SettingId)id, equals ? equals + 1 : words[(*index)++]};
    return true;
}

void words_add_setting(Text *out, ShellKind shell, const char *name, const char *value) {
    if (shell_can_quote(shell, value)) {
        text_add(out, " --%s%c", name, text_starts(value, "--") ? '=' : ' ');
        shell_add_word(out, shell, value, "");
        return;
    }
    Text whole = {0};
    text_add(&whole, "%s=%s", name, value);
    text_add(out, " %s ", ESCAPED_FLAG);
    shell_add_escaped(out, whole.items);
    free(whole.items);
}

void words_write_command(Text *out, ShellKind shell, const View *view, const System *system) {
    Text value = {0};
    text_add(out, "vantage");
    for (int id = 0; id < SETTING_COUNT; id++) {
        char *rest = setting_write(id, view, system, &value) ? value.items : NULL;
        for (const char *each; (each = setting_next_value(id, &rest));)
            words_add_setting(out, shell, settings[id].name, each);
    }
    free(value.items);
}

bool words_write_file(Text *out, const View *view, const System *system, Error *error) {
    Text value = {0};
    bool ok = true;
    text_add(out, "; A view for Vantage. Open it with: vantage FILE\nformat = %d\n", KEYFILE_FORMAT);
    for (int id = 0; ok && id < SETTING_COUNT; id++) {
        char *rest = setting_write(id, view, system, &value) ? value.items : NULL;
        for (const char *each; ok && (each = setting_next_value(id, &rest));)
            ok = keyfile_write(out, settings[id].name, each, error);
    }
    free(value.items);
    return ok;
}
