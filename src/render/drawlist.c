#include "render/drawlist.h"

#include <stdlib.h>

const BodyDraw *drawlist_find(const DrawList *list, int body, const Group **group) {
    for (int g = 0; g < list->groups.count; g++) {
        *group = &list->groups.items[g];
        for (int i = 0; i < (*group)->step_count; i++) {
            const BodyDraw *draw = &list->draws.items[list->steps.items[(*group)->first_step + i].draw];
            if (draw->hull.body == body && draw->geometry != GEOMETRY_NONE)
                return draw;
        }
    }
    return NULL;
}

bool drawlist_has_polygons(const DrawList *list) {
    for (int i = 0; i < list->draws.count; i++)
        if (list->draws.items[i].is_polygonal)
            return true;
    return list->wireframe;
}

void drawlist_free(DrawList *list) {
    free(list->draws.items);
    free(list->moved.items);
    free(list->steps.items);
    free(list->groups.items);
    free(list->lines.items);
    free(list->dots.items);
    orbiter_points_free(&list->orbiters);
}
