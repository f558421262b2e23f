/* `vantage new`: a folder of shaders to edit. It overwrites nothing, and a failure leaves nothing behind. */
#include "commands/commands.h"

#include "base/file.h"
#include "base/path.h"
#include "view/lessons.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const FILES[] = {"body.vert", "body.frag"};

/* `from` is a folder under the shipped data. */
static bool copy_files(const char *from, char paths[][PATH_SIZE], Error *error) {
    for (int i = 0; i < COUNT(FILES); i++) {
        char name[PATH_SIZE];
        Text text = {0};
        TEXT_SET(name, "%s/%s", from, FILES[i]);
        bool ok = file_read_shipped(name, &text, error) && file_create(paths[i], text.items, (size_t)text.count, error);
        free(text.items);
        if (ok)
            continue;
        while (i-- > 0)
            remove(paths[i]);
        return false;
    }
    return true;
}

bool command_new(Arguments *arguments, Error *error) {
    const char *folder = arguments->words[0], *lesson_name = arguments->words[1];
    if (!folder || !*folder || arguments->choices.count > 0)
        return error_input(error, "new takes a folder, and perhaps a lesson to start from: vantage new mine phong");
    char from[PATH_SIZE] = "shaders", paths[COUNT(FILES)][PATH_SIZE];
    if (lesson_name) {
        int lesson = lesson_find(lesson_name, error);
        if (lesson == NO_LESSON)
            return false;
        TEXT_SET(from, "shaders/lessons/%s", lessons[lesson].name);
    }
    if (path_is_file(folder))
        return error_input(error, "%s is a file; name a folder", folder);
    for (int i = 0; i < COUNT(FILES); i++) {
        if (!TEXT_SET(paths[i], "%s/%s", folder, FILES[i]))
            return error_input(error, "the folder's name is too long");
        if (path_is_file(paths[i]) || path_is_folder(paths[i]))
            return error_input(error, "%s is already there, so nothing was copied; name another folder", paths[i]);
    }

    bool was_there = path_is_folder(folder);
    if (!file_make_folder(folder, error))
        return false;
    if (!copy_files(from, paths, error)) {
        if (!was_there)
            remove(folder);
        return false;
    }
    for (int i = 0; i < COUNT(FILES); i++)
        puts(paths[i]);
    Text quoted = {0};
    words_add_quoted(&quoted, folder);
    error_notice("edit them while this runs: vantage --shaders %s", quoted.items);
    free(quoted.items);
    return true;
}
