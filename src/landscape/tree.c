#include "landscape/tree.h"

#include <stdlib.h>

static Node *use(Tree *tree, Node **link, Node *parent, PatchId id) {
    if (!*link) {
        int slot = 0;
        while (slot < tree->slots.count && tree->slots.items[slot])
            slot++;
        *link = memory_zeroed(1, sizeof **link);
        **link = (Node){.id = id, .parent = parent, .slot = slot};
        if (slot == tree->slots.count)
            *ARRAY_PUSH(tree->slots) = NULL;
        tree->slots.items[slot] = *link;
        tree->count++;
    }
    (*link)->last_use = tree->clock;
    return *link;
}

Node *tree_root(Tree *tree, int face) { return use(tree, &tree->roots[face], NULL, (PatchId){face, 0, 0, 0}); }

Node *tree_child(Tree *tree, Node *parent, int quarter) {
    return use(tree, &parent->children[quarter], parent, patch_child(parent->id, quarter));
}

static void free_node(Node *node) {
    for (int i = 0; node && i < PATCH_TEXTURES; i++)
        free(node->textures[i]);
    if (node)
        free(node->shape);
    free(node);
}

static bool can_drop(const Tree *tree, const Node *node) {
    return node && node->parent && node->last_use < tree->clock && !node->is_busy && !node->children[0] &&
           !node->children[1] && !node->children[2] && !node->children[3];
}

static void drop(Tree *tree, Node *node) {
    node->parent->children[node->id.y % 2 * 2 + node->id.x % 2] = NULL;
    tree->slots.items[node->slot] = NULL;
    tree->count--;
    free_node(node);
}

void tree_prune(Tree *tree, int spare) {
    Node **slots = tree->slots.items;
    int idle = 0;
    for (int i = 0; i < tree->slots.count; i++) {
        if (can_drop(tree, slots[i]) && !slots[i]->shape) /* the eye has moved on before it was made */
            drop(tree, slots[i]);
        idle += slots[i] && slots[i]->last_use < tree->clock;
    }
    for (; idle > spare; idle--) {
        Node *oldest = NULL;
        for (int i = 0; i < tree->slots.count; i++)
            if (can_drop(tree, slots[i]) && (!oldest || slots[i]->last_use < oldest->last_use))
                oldest = slots[i];
        if (!oldest)
            return;
        drop(tree, oldest);
    }
}

void tree_free(Tree *tree) {
    for (int i = 0; i < tree->slots.count; i++)
        free_node(tree->slots.items[i]);
    free(tree->slots.items);
    *tree = (Tree){0};
}
