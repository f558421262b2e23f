/* The patches that have been asked for, as a quadtree on each face of the cube. */
#pragma once
#include "landscape/patch.h"

typedef struct Node {
    PatchId id;
    struct Node *parent, *children[4];
    int slot;          /* its place in the atlas of textures */
    uint64_t last_use; /* by the tree's clock */

    bool is_busy;                            /* a worker has it */
    PatchShape *shape;                       /* NULL until it is made */
    PatchLight light;                        /* that its textures were made for */
    unsigned char *textures[PATCH_TEXTURES]; /* each NULL unless it is waiting to be uploaded */
    double urgency;                          /* while it is wanted */
} Node;

/* All zero is empty. */
typedef struct {
    Node *roots[CUBE_FACES];
    ARRAY(Node *) slots; /* NULL where one is free */
    int count;
    uint64_t clock;
} Tree;

/* Each adds it if it is not there, and notes that it is in use. */
Node *tree_root(Tree *tree, int face);
Node *tree_child(Tree *tree, Node *parent, int quarter);

/* Drops those that have been idle longest, until there are no more than `spare` that are not in use. */
void tree_prune(Tree *tree, int spare);
void tree_free(Tree *tree);
