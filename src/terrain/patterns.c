#include "terrain/patterns.h"

#include "base/path.h"
#include "terrain/spline.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* As in scripts/patterns.py. */
enum { COARSEST_LEVEL = 6, STEPS_PER_UNIT = 512, ZERO = 32768 };

static const struct {
    const char *name;
    int side;
} FILES[PATTERN_KINDS] = {{"ridges", 1024}, {"craters", 1024}, {"ice", 512},   {"gullies", 512},
                          {"stones", 512},  {"rubble", 256},   {"mottle", 512}};

static bool open_one(Pattern *pattern, PatternKind kind, Error *error) {
    char path[PATH_SIZE];
    path_shipped(path, "assets/patterns/%s.pgm", FILES[kind].name);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC), side = FILES[kind].side;
    if (descriptor < 0)
        return error_system(error, "cannot read %s: %s", path, strerror(errno));
    size_t bytes = 3 * (size_t)side * (size_t)side; /* half as tall again as it is wide, at two a texel */
    struct stat status;
    bool is_whole = fstat(descriptor, &status) == 0 && (size_t)status.st_size > bytes;
    void *file = is_whole ? mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0) : MAP_FAILED;
    close(descriptor);
    if (file == MAP_FAILED)
        return error_system(error, "%s is truncated, or cannot be read", path);
    *pattern = (Pattern){file, (size_t)status.st_size, (unsigned char *)file + (size_t)status.st_size - bytes, side};
    return true;
}

bool patterns_open(Patterns *patterns, Error *error) {
    for (int kind = 0; kind < PATTERN_KINDS; kind++)
        if (!open_one(&patterns->all[kind], (PatternKind)kind, error))
            return false;
    return true;
}

void patterns_close(Patterns *patterns) {
    for (int kind = 0; kind < PATTERN_KINDS; kind++)
        if (patterns->all[kind].file)
            munmap(patterns->all[kind].file, patterns->all[kind].file_size);
}

/* The 4x4 texels whose first is at x, y of a level. The levels after the first lie side by side beneath it. */
static void gather(const Pattern *pattern, int level, int64_t x, int64_t y, float texels[4][4]) {
    int side = pattern->side >> level, wrap = side - 1;
    int top = level ? pattern->side : 0, left = level ? pattern->side - 2 * side : 0;
    uint16_t pairs[16];
    for (size_t row = 0; row < 4; row++) {
        const unsigned char *start = pattern->texels + 2 * ((top + ((y + (int)row) & wrap)) * pattern->side + left);
        if ((x & wrap) + 4 <= side)
            memcpy(&pairs[4 * row], start + 2 * (x & wrap), 4 * sizeof *pairs);
        else
            for (size_t column = 0; column < 4; column++)
                memcpy(&pairs[4 * row + column], start + 2 * ((x + (int)column) & wrap), sizeof *pairs);
    }
    for (int i = 0; i < 16; i++)
        texels[i / 4][i % 4] = (float)(ntohs(pairs[i]) - ZERO);
}

Relief pattern_at(const Patterns *patterns, Laying laying, ChartPoint point, double size_m) {
    static const double cosines[12] = {1,  0.9238795325,  0.7071067812,  0.3826834324,
                                       0,  -0.3826834324, -0.7071067812, -0.9238795325,
                                       -1, -0.9238795325, -0.7071067812, -0.3826834324};
    const Pattern *pattern = &patterns->all[laying.kind];
    if (!pattern->texels || !pattern_shows(laying.texel_m, size_m))
        return (Relief){0};
    double per_metre = 1 / laying.texel_m, c = cosines[laying.turn & 7], s = -cosines[(laying.turn & 7) + 4];
    int level = spline_level(size_m * per_metre, COARSEST_LEVEL);
    double shrink = 1.0 / (1 << level);
    double x = (point.u * c + point.v * s) * per_metre * shrink - 0.5;
    double y = (point.v * c - point.u * s) * per_metre * shrink - 0.5;
    int64_t column = spline_floor(x), row = spline_floor(y);
    float texels[4][4];
    gather(pattern, level, column - 1, row - 1, texels);
    SplinePoint at = spline_evaluate(texels, spline_b((float)(x - (double)column)), spline_b((float)(y - (double)row)));

    double unit = laying.kind == PATTERN_MOTTLE ? 1 : laying.texel_m, per_texel = shrink / STEPS_PER_UNIT;
    return (Relief){at.value * unit / STEPS_PER_UNIT, (at.along_x * c - at.along_y * s) * per_texel,
                    (at.along_x * s + at.along_y * c) * per_texel};
}

/* From the point opposite the axis. Each chart is shifted, so that no two show the same ground. */
static Chart chart_about(DVec3 up, int axis, double radius_m) {
    static const DVec3 axes[5] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    double side = dvec_dot(up, axes[axis]) < 0 ? -1 : 1;
    DVec3 pole = dvec_scale(axes[axis], side), from_opposite = dvec_add(up, pole);
    double shrink = 1 / dvec_dot(from_opposite, pole), shift = 1.37 * axis + 0.61 * side;
    double u = dvec_dot(up, axes[axis + 1]) * shrink, v = dvec_dot(up, axes[axis + 2]) * shrink;
    return (Chart){.point = {(2 * u + shift) * radius_m, 2 * v * radius_m},
                   .along_u = dvec_along(axes[axis + 1], from_opposite, -u),
                   .along_v = dvec_along(axes[axis + 2], from_opposite, -v)};
}

int charts_at(DVec3 up, double radius_m, double overlap, Chart charts[MOST_CHARTS]) {
    const double sizes[3] = {fabs(up.x), fabs(up.y), fabs(up.z)};
    double largest = sizes[0] > sizes[1] ? sizes[0] : sizes[1], total = 0;
    largest = sizes[2] > largest ? sizes[2] : largest;
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
        if (sizes[axis] <= largest - overlap)
            continue;
        charts[count] = chart_about(up, axis, radius_m);
        total += charts[count++].share = smoothstep(largest - overlap, largest, sizes[axis]);
    }
    for (int i = 0; i < count; i++)
        charts[i].share /= total;
    return count;
}
