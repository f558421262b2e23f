#include "view/words.h"

#include "base/model.h"

#include <stdlib.h>
#include <string.h>

bool words_take(char *const *words, int count, int *index, Choices *choices, Error *error) {
    const char *word = words[(*index)++];
    if (*word != '-') {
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

int words_split(char *line, char **words, int most, Error *error) {
    int count = 0;
    for (char *from = line + strspn(line, " \t\n"); *from; from += strspn(from, " \t\n")) {
        if (count == most) {
            error_set(error, STATUS_BAD_INPUT, "the line has more than %d words", most);
            return -1;
        }
        char *to = words[count++] = from, quote = '\0';
        for (; *from && (quote || !strchr(" \t\n", *from)); from++)
            if (*from == '\\' && from[1] && (!quote || (quote == '"' && strchr("\"\\$`", from[1]))))
                *to++ = *++from;
            else if (*from == quote)
                quote = '\0';
            else if (!quote && (*from == '"' || *from == '\''))
                quote = *from;
            else
                *to++ = *from;
        if (quote) {
            error_set(error, STATUS_BAD_INPUT, "a quote (%c) is not closed", quote);
            return -1;
        }
        from += *from != '\0';
        *to = '\0';
    }
    return count;
}

void words_add_quoted(Text *out, const char *value) {
    static const char SAFE[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.,:/_";
    if (!value[strspn(value, SAFE)]) {
        text_add(out, "%s", value);
        return;
    }
    text_add(out, "'");
    for (; *value; value++)
        text_add(out, *value == '\'' ? "'\\'%c" : "%c", *value);
    text_add(out, "'");
}

void words_write_command(Text *out, const View *view, const System *system) {
    Text value = {0};
    text_add(out, "vantage");
    for (int id = 0; id < SETTING_COUNT; id++) {
        char *rest = setting_write(id, view, system, &value) ? value.items : NULL;
        for (const char *each; (each = setting_next_value(id, &rest));) {
            text_add(out, " --%s%c", settings[id].name, text_starts(each, "--") ? '=' : ' ');
            words_add_quoted(out, each);
        }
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
