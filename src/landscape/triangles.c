#include "landscape/triangles.h"

#include <stdlib.h>

/* Two patches of different fineness do not quite meet. A skirt hangs from each edge that faces the eye, to fill the
 * gap. */
#define SKIRT_ERRORS 3.0 /* times the error that triangles are allowed */
#define STAND_IN_SKIRT_CELLS 2.0

/* The vertices of one piece. */
typedef struct {
    const Piece *piece;
    int cells;      /* each way */
    int stride;     /* of the patch's heights to a cell */
    int left, top;  /* its first, among those */
    uint32_t first; /* of its vertices, among all */
    double heights[MESH_SIDE * MESH_SIDE];
    DVec3 points[MESH_SIDE * MESH_SIDE];
} Lattice;

void triangles_start(Triangles *triangles) {
    triangles->vertices.count = triangles->indices.count = 0;
    triangles->nearest_m = triangles->lowest_m = INFINITY;
    triangles->farthest_m = 0;
    triangles->has_water = false;
}

/* At a point of a node's mesh, on the triangles of its parent's. */
static double parents_height(const Node *node, int x, int y) {
    const PatchShape *parent = node->parent->shape;
    x += node->id.x % 2 * MESH_CELLS;
    y += node->id.y % 2 * MESH_CELLS;
    return parent->base_m +
           0.5 * (parent->heights[y / 2 * MESH_SIDE + x / 2] + parent->heights[(y + 1) / 2 * MESH_SIDE + (x + 1) / 2]);
}

static void find_heights(Lattice *lattice) {
    const Piece *piece = lattice->piece;
    const PatchShape *shape = piece->node->shape;
    int side = lattice->cells + 1;
    double *heights = lattice->heights;
    for (int row = 0, i = 0; row < side; row++)
        for (int column = 0; column < side; column++, i++) {
            int x = lattice->left + column * lattice->stride, y = lattice->top + row * lattice->stride;
            heights[i] = shape->base_m + shape->heights[y * MESH_SIDE + x];
            if (piece->own_share < 1)
                heights[i] = mix(parents_height(piece->node, x, y), heights[i], piece->own_share);
        }
    /* Geomorphing: each vertex that the coarser level lacks starts on the edge between two that it has. */
    double coarser = lattice->cells > 1 ? clamp(ceil(piece->level) - piece->level, 0, 1) : 0;
    for (int row = 0, i = 0; row < side && coarser > 0; row++)
        for (int column = 0; column < side; column++, i++) {
            int reach = row % 2 * side + column % 2;
            heights[i] = mix(heights[i], (heights[i - reach] + heights[i + reach]) / 2, coarser);
        }
}

/* A stand-in is too coarse to be trusted near the eye, so there it is held under the true ground. */
static void keep_under_eye(Lattice *lattice, const Culler *culler) {
    const Viewpoint *eye = &culler->outlook->eye;
    double texel_m = patch_texel_angle(lattice->piece->node->id.level) * culler->terrain->radius_m;
    int side = lattice->cells + 1;
    for (int row = 0, i = 0; row < side; row++)
        for (int column = 0; column < side; column++, i++) {
            int x = 2 * (lattice->left + column * lattice->stride), y = 2 * (lattice->top + row * lattice->stride);
            double texels = hypot(x - lattice->piece->eye[0], y - lattice->piece->eye[1]) - 3 * lattice->stride;
            double most_m = eye->elevation_m - eye->clearance_m / 2 + fmax(texels, 0) * texel_m;
            lattice->heights[i] = fmin(lattice->heights[i], most_m);
        }
}

static LandVertex describe_patch(const Piece *piece) {
    LandVertex vertex = {.place[2] = (float)(1 - piece->own_share)};
    const Node *node = piece->node;
    for (int i = 0; i <= ANCESTORS; i++, node = node->parent ? node->parent : node)
        vertex.slots[i] = (float)node->slot;
    return vertex;
}

/* Held just inside the patch, since the shader takes fractions of it. */
static float place_in_ancestor(int patch, int point) {
    return (float)((patch % (1 << ANCESTORS) + mix(1e-3, 1 - 1e-3, (double)point / MESH_CELLS)) / (1 << ANCESTORS));
}

static void add_vertices(Triangles *triangles, const Culler *culler, Lattice *lattice) {
    PatchId id = lattice->piece->node->id;
    DMat3 axes = cube_axes(id.face);
    int side = lattice->cells + 1;
    double across[MESH_SIDE], nearest = square(triangles->nearest_m), farthest = square(triangles->farthest_m);
    for (int column = 0; column < side; column++)
        across[column] = cube_line(id.level, id.x, 2 * (lattice->left + column * lattice->stride));
    LandVertex vertex = describe_patch(lattice->piece);
    lattice->first = (uint32_t)triangles->vertices.count;
    ARRAY_RESERVE(triangles->vertices, triangles->vertices.count + side * side);
    for (int row = 0, i = 0; row < side; row++) {
        int y = lattice->top + row * lattice->stride;
        double down = cube_line(id.level, id.y, 2 * y);
        vertex.place[1] = place_in_ancestor(id.y, y);
        for (int column = 0; column < side; column++, i++) {
            DVec3 point = lattice->points[i] =
                culler_point(culler, cube_up(&axes, across[column], down), lattice->heights[i]);
            dvec_to_floats(dmat_unapply(culler->outlook->axes, point), vertex.position);
            vertex.place[0] = place_in_ancestor(id.x, lattice->left + column * lattice->stride);
            triangles->vertices.items[triangles->vertices.count++] = vertex;
            nearest = clamp(dvec_dot(point, point), 0, nearest);
            farthest = clamp(dvec_dot(point, point), farthest, INFINITY);
            triangles->lowest_m = clamp(lattice->heights[i], -INFINITY, triangles->lowest_m);
        }
    }
    triangles->nearest_m = sqrt(nearest);
    triangles->farthest_m = sqrt(farthest);
}

/* Counterclockwise from outside; the diagonal joins the first and the third. */
static void add_quad(Triangles *triangles, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const uint32_t corners[6] = {a, b, c, a, c, d};
    for (int i = 0; i < 6; i++)
        triangles->indices.items[triangles->indices.count++] = corners[i];
}

/* The `turn`th of `count` cells, going outward from the one that is nearest to the eye, first one way and then the
 * other. */
static int outward(int turn, int nearest, int count) {
    return turn < count - nearest ? nearest + turn : count - 1 - turn;
}

/* In cells of the lattice. */
static double eye_in_cells(const Lattice *lattice, int axis) {
    return (lattice->piece->eye[axis] / 2 - (axis ? lattice->top : lattice->left)) / lattice->stride;
}

static void add_cells(Triangles *triangles, const Lattice *lattice) {
    int cells = lattice->cells;
    int column = (int)clamp(eye_in_cells(lattice, 0), 0, cells - 1),
        row = (int)clamp(eye_in_cells(lattice, 1), 0, cells - 1);
    uint32_t side = (uint32_t)cells + 1;
    ARRAY_RESERVE(triangles->indices, triangles->indices.count + 6 * cells * cells);
    for (int y = 0; y < cells; y++)
        for (int x = 0; x < cells; x++) {
            uint32_t corner =
                lattice->first + (uint32_t)outward(y, row, cells) * side + (uint32_t)outward(x, column, cells);
            add_quad(triangles, corner, corner + 1, corner + side + 1, corner + side);
        }
}

/* The edge starts at a vertex of the lattice, and runs with the patch on its left. */
static void add_skirt(Triangles *triangles, const Culler *culler, const Lattice *lattice, int start, int step) {
    const Outlook *outlook = culler->outlook;
    PatchId id = lattice->piece->node->id;
    DVec3 up = dmat_unapply(outlook->axes, dvec_unit(dvec_add(lattice->points[start], culler->origin)));
    double cell_m = 2 * lattice->stride * patch_texel_angle(id.level) * culler->terrain->radius_m;
    ARRAY_RESERVE(triangles->indices, triangles->indices.count + 6 * lattice->cells);
    for (int k = 0, i = start; k <= lattice->cells; k++, i += step) {
        double depth_m =
            SKIRT_ERRORS * outlook->fineness.error_pixels * outlook->pixel_angle * dvec_length(lattice->points[i]);
        depth_m += lattice->piece->quarter < 0 ? 0 : STAND_IN_SKIRT_CELLS * cell_m;
        uint32_t top = lattice->first + (uint32_t)i, hem = (uint32_t)triangles->vertices.count;
        LandVertex vertex = triangles->vertices.items[top];
        dvec_to_floats(dvec_along(dmat_unapply(outlook->axes, lattice->points[i]), up, -depth_m), vertex.position);
        *ARRAY_PUSH(triangles->vertices) = vertex;
        if (k > 0)
            add_quad(triangles, top - (uint32_t)step, hem - 1, hem, top);
    }
}

void triangles_add(Triangles *triangles, Culler *culler, const Piece *piece) {
    bool is_whole = piece->quarter < 0;
    int level = (int)clamp(ceil(piece->level), is_whole ? 0 : 1, MESH_LEVELS - 1);
    Lattice lattice; /* its arrays are large, and are filled below */
    lattice.piece = piece;
    lattice.cells = 1 << (is_whole ? level : level - 1);
    lattice.stride = MESH_CELLS >> level;
    lattice.left = is_whole ? 0 : piece->quarter % 2 * MESH_CELLS / 2;
    lattice.top = is_whole ? 0 : piece->quarter / 2 * MESH_CELLS / 2;
    triangles->has_water |= piece->node->shape->has_water;
    find_heights(&lattice);
    if (!is_whole)
        keep_under_eye(&lattice, culler);
    add_vertices(triangles, culler, &lattice);
    add_cells(triangles, &lattice);

    int cells = lattice.cells, side = cells + 1;
    double eye_x = eye_in_cells(&lattice, 0) - cells / 2.0, eye_y = eye_in_cells(&lattice, 1) - cells / 2.0;
    if (fabs(eye_y) > cells / 2.0)
        add_skirt(triangles, culler, &lattice, eye_y < 0 ? 0 : side * side - 1, eye_y < 0 ? 1 : -1);
    if (fabs(eye_x) > cells / 2.0)
        add_skirt(triangles, culler, &lattice, eye_x < 0 ? side * cells : cells, eye_x < 0 ? -side : side);

    bool rows_lie_across = fabs(eye_y) > fabs(eye_x);
    for (int i = 0; i < side; i++)
        culler_add_line(culler, &lattice.points[rows_lie_across ? i * side : i], side, rows_lie_across ? 1 : side);
}

void triangles_free(Triangles *triangles) {
    free(triangles->vertices.items);
    free(triangles->indices.items);
}
