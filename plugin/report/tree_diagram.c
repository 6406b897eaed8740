/* A derivation, drawn from the top down, with its text along the bottom. A list has no node of its
 * own. Like all that explains conflicts, this recurses on derivations, which are shallow. */
#include "report/sections.h"

enum { ROW_HEIGHT = 38, HALF_LINE = 10, GAP = 14 };

/* A larger tree without text is drawn as its top node and `...`. A diagram that still has more than
 * MOST_FIGURES nodes would be many screens wide, and is left out. */
enum { LARGEST_EMPTY_TREE = 16, MOST_FIGURES = 2000 };

typedef struct Figure {
    const char *label, *id; /* a token has no id */
    VECTOR(struct Figure) children;
    int width, children_width; /* in pixels */
    int rows;                  /* below it */
} Figure;

typedef struct {
    Text *out;
    int bottom;
    int tokens_before_mark;
} Canvas;

static bool is_abridged(const Derivation *tree) {
    return tree->text.length == 0 && tree->size > LARGEST_EMPTY_TREE;
}

/* Takes the nodes that would be drawn from `room`, until that is negative. */
static int room_after(const Derivation *tree, int room) {
    room--;
    for (int i = 0; i < tree->children.count && room >= 0 && !is_abridged(tree); i++)
        room = room_after(tree->children.items[i], room);
    return room;
}

static void add_figures(Arena *arena, const Filtered *filtered, const Derivation *tree,
                        Figure *parent) {
    if (tree->letter == END_OF_INPUT) return;
    int number = production_of(filtered, tree);
    Figure figure = {0};
    bool is_shown = tree->variant == NONE || number != NONE;
    bool hides_children = is_shown && is_abridged(tree);
    for (int i = 0; i < tree->children.count && !hides_children; i++)
        add_figures(arena, filtered, tree->children.items[i], is_shown ? &figure : parent);
    if (!is_shown) return;
    if (number == NONE) {
        figure.label = diagram_label(arena, bytes_of(token_text(arena, filtered, tree->letter)));
    } else {
        const Production *production = &filtered->grammar->productions.items[number];
        figure.label =
            arena_format(arena, "%s%s", production->action.name, hides_children ? " ..." : "");
        figure.id = production_id(arena, production);
    }
    figure.width = larger(label_width(figure.label) + GAP, figure.children_width);
    parent->children_width += figure.width;
    parent->rows = larger(parent->rows, figure.rows + 1);
    PUSH(arena, parent->children, figure);
}

/* `top` is the height at which the lines to the children begin, or NONE for no lines. */
static void draw_children(Canvas *canvas, const Figure *parent, int middle, int top, int y) {
    int x = middle - parent->children_width / 2;
    FOR_EACH(const Figure, child, parent->children) {
        int at = x + child->width / 2, height = child->id ? y : canvas->bottom;
        if (top != NONE)
            text_format(canvas->out, "<path class=edge d=\"M%d %dL%d %dV%d\"/>", middle, top, at,
                        y - HALF_LINE, height - HALF_LINE);
        const char *class = "middle";
        if (!child->id) {
            class = canvas->tokens_before_mark == 0 ? "middle leaf fork" : "middle leaf";
            canvas->tokens_before_mark--;
        }
        add_label(canvas->out, at, height, class, child->id, child->label);
        draw_children(canvas, child, at, y + HALF_LINE, y + ROW_HEIGHT);
        x += child->width;
    }
}

void add_tree_diagram(Text *out, const Filtered *filtered, const Derivation *whole, int marked) {
    if (room_after(whole, MOST_FIGURES) < 0) {
        text_format(out, "<p class=hint>The tree has more than %d nodes, so it is not drawn.</p>",
                    MOST_FIGURES);
        return;
    }
    Figure root = {0};
    add_figures(out->arena, filtered, whole, &root);
    Canvas canvas = {out, HALF_LINE + (root.rows - 1) * ROW_HEIGHT, marked};
    open_diagram(out, root.children_width, canvas.bottom + HALF_LINE,
                 derivation_text(out->arena, filtered, whole));
    draw_children(&canvas, &root, root.children_width / 2, NONE, HALF_LINE);
    close_diagram(out);
}
