#include "world/stars.h"

#include "base/file.h"
#include "base/table.h"

#include <stdlib.h>
#include <string.h>

/* A black body at Ballesteros's temperature for this colour index, against daylight, at 610, 550 and 465 nm. */
static DVec3 color_of(double b_minus_v) {
    const double second_radiation_nm_k = 1.4388e7, white_k = 6500;
    double index = clamp(b_minus_v, -0.3, 2.2), kelvin = 4600 * (1 / (0.92 * index + 1.7) + 1 / (0.92 * index + 0.62));
    double wien = second_radiation_nm_k * (1 / white_k - 1 / kelvin);
    DVec3 color = dvec(exp(wien * (1 / 610.0 - 1 / 550.0)), 1, exp(wien * (1 / 465.0 - 1 / 550.0)));
    return dvec_scale(color, 1 / fmax(color.x, color.z));
}

static DVec3 direction_of(const char *ra, const char *dec) {
    return dvec_spherical(strtod(ra, NULL) * DEGREE, strtod(dec, NULL) * DEGREE);
}

/* The rows after the header, or NULL. */
static char *open_table(const char *name, Text *text) {
    Error error;
    if (file_read_shipped(name, text, &error))
        return strchr(text->items, '\n');
    error_report(&error);
    return NULL;
}

void catalogue_load(Catalogue *catalogue) {
    if (catalogue->loaded)
        return;
    catalogue->loaded = true;
    char *cell[6];
    for (char *rest = open_table("assets/sky/stars.tsv", &catalogue->star_text); table_row(&rest, cell, 6);)
        *ARRAY_PUSH(catalogue->stars) =
            (Star){direction_of(cell[1], cell[2]), color_of(*cell[4] ? strtod(cell[4], NULL) : 0.5),
                   strtod(cell[3], NULL), cell[5]};

    Constellation *figure = NULL;
    for (char *rest = open_table("assets/sky/constellations.tsv", &catalogue->figure_text);
         table_row(&rest, cell, 5);) {
        Stroke stroke = {direction_of(cell[1], cell[2]), direction_of(cell[3], cell[4])};
        *ARRAY_PUSH(catalogue->strokes) = stroke;
        if (!figure || strcmp(figure->name, cell[0]) != 0) {
            figure = ARRAY_PUSH(catalogue->constellations);
            *figure = (Constellation){.name = cell[0]};
        }
        figure->middle = dvec_add(figure->middle, dvec_add(stroke.from, stroke.to));
    }
    for (int i = 0; i < catalogue->constellations.count; i++)
        catalogue->constellations.items[i].middle = dvec_unit(catalogue->constellations.items[i].middle);
}

void catalogue_free(Catalogue *catalogue) {
    free(catalogue->stars.items);
    free(catalogue->strokes.items);
    free(catalogue->constellations.items);
    free(catalogue->star_text.items);
    free(catalogue->figure_text.items);
}
