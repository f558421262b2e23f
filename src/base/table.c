#include "base/table.h"

#include "base/text.h"

bool table_row(char **rest, char **cells, int count) {
    for (char *line; (line = text_split(rest, '\n'));) {
        for (int i = 0; i < count; i++)
            cells[i] = text_split(&line, '\t');
        if (cells[count - 1])
            return true;
    }
    return false;
}
