/* Lays out inputs, and trees as rows of brackets under them. */
#include "explain/derivation/derivation.h"

#include <assert.h>

#include "support/escape.h"
#include "support/utf8.h"

enum { LONGEST_LIST = 5 };

const char *list_text(Arena *arena, Strings names, const char *conjunction, const char *rest) {
    Text text = {.arena = arena};
    int shown = names.count > LONGEST_LIST ? LONGEST_LIST - 1 : names.count;
    for (int i = 0; i < shown; i++) {
        if (i > 0) text_add(&text, i < names.count - 1 ? ", " : conjunction);
        text_add(&text, names.items[i]);
    }
    if (shown < names.count) text_format(&text, "%s%d %s", conjunction, names.count - shown, rest);
    return text_string(&text);
}

const char *variant_name(const Filtered *filtered, int variant) {
    return rule_name(filtered->lowered, filtered->variants.items[variant].rule);
}

const char *option_text(Arena *arena, const Filtered *filtered, Action option) {
    if (option.kind != ACTION_REDUCE) return "shift";
    return arena_format(arena, "reduce %s", variant_name(filtered, option.target));
}

const char *token_text(Arena *arena, const Filtered *filtered, int token) {
    const Terminal *terminal = terminal_of(filtered->lowered, token);
    Bytes shown = terminal->text;
    if (terminal->kind != TERMINAL_LITERAL) shown = filtered->lexicon->samples[token];
    if (!shown.data || shown.length == 0) shown = bytes_of(token_name(filtered->lowered, token));
    bool ends_in_space = shown.data[0] == ' ' || shown.data[shown.length - 1] == ' ';
    return ends_in_space ? quoted_text(arena, shown) : printable_text(arena, shown);
}

const char *input_text(Arena *arena, const Filtered *filtered, Ints tokens) {
    Text text = {.arena = arena};
    for (int i = 0; i < tokens.count; i++)
        text_format(&text, "%s%s", i ? " " : "", token_text(arena, filtered, tokens.items[i]));
    return text_string(&text);
}

const char *leaves_text(Arena *arena, const Filtered *filtered, const Derivation *tree) {
    return input_text(arena, filtered, derivation_tokens(arena, tree));
}

const char *length_text(Arena *arena, int length) {
    return arena_format(arena, "up to %d token%s", length, length == 1 ? "" : "s");
}

const char *root_text(Arena *arena, const Lowered *lowered, int root) {
    if (root == lowered->layout_root) return "in layout";
    return arena_format(arena, "in `%s`", lowered->nonterminals.items[root].name);
}

static int width_of(const char *text) { return display_width(bytes_of(text)); }

int input_column(Arena *arena, const Filtered *filtered, Ints tokens, int at) {
    assert(at <= tokens.count);
    int column = 0;
    for (int i = 0; i < at; i++)
        column += width_of(token_text(arena, filtered, tokens.items[i])) + 1;
    return column;
}

static void add_node(Text *text, const Filtered *filtered, const Derivation *tree, bool on_top) {
    if (tree->variant == NONE || (tree->text.length == 1 && !on_top)) {
        text_add(text, token_text(text->arena, filtered, tree->text.first));
        return;
    }
    text_format(text, "%s(", variant_name(filtered, tree->variant));
    const char *gap = "";
    for (int part = 0; part < tree->children.count; part++) {
        if (tree->children.items[part]->text.length == 0) continue;
        text_add(text, gap);
        add_node(text, filtered, tree->children.items[part], false);
        gap = " ";
    }
    text_add_char(text, ')');
}

const char *derivation_text(Arena *arena, const Filtered *filtered, const Derivation *tree) {
    if (tree->variant != NONE && is_root_variant(filtered, tree->variant))
        tree = tree->children.items[0];
    Text text = {.arena = arena};
    add_node(&text, filtered, tree, true);
    return text_string(&text);
}

/* Rows beyond this would fill a screen. The outermost brackets are kept. */
enum { MOST_ROWS = 12 };
/* With a diagnostic's indentation, 100 columns. */
enum { LINE_WIDTH = 98 };

/* A picture has a cell for each token, and before and after each a cell for empty nodes: token i is
 * in cell 2i + 1. */
typedef struct {
    const char *name;
    int first, last; /* cells */
    int row;         /* 0 is next to the text */
} Bracket;

typedef struct {
    Arena *arena;
    const Filtered *filtered;
    PlacedNode other; /* the other tree */
    const char *label;
    Strings remarks;
    Ints tokens;              /* of the innermost node that differs */
    VECTOR(Bracket) brackets; /* inner ones first */
    int row_count;
} Picture;

/* A *chain* is a run of nodes that have one child each. This is the lowest node of the chain under
 * `node` that the other tree lacks too, or `node` itself. */
static const Derivation *end_of_chain(const Picture *picture, PlacedNode node) {
    while (node.tree->children.count == 1) {
        PlacedNode child = {node.tree->children.items[0], node.begin};
        if (child.tree->variant == NONE || has_subtree_at(picture->other, child)) break;
        node = child;
    }
    return node.tree;
}

/* A chain shares one bracket: `outer > inner`, or `outer > ... > inner`. Lists of one element are
 * left out of it. */
static const char *chain_name(const Picture *picture, const Derivation *top,
                              const Derivation *end) {
    Strings names = {0};
    for (const Derivation *node = top;; node = node->children.items[0]) {
        if (production_of(picture->filtered, node) != NONE)
            PUSH(picture->arena, names, variant_name(picture->filtered, node->variant));
        if (node == end) break;
    }
    if (names.count < 2)
        return names.count == 1 ? names.items[0] : variant_name(picture->filtered, top->variant);
    return arena_format(picture->arena, "%s > %s%s", names.items[0],
                        names.count > 2 ? "... > " : "", LAST(names));
}

/* The lowest row in which the bracket is clear of all those before it. */
static int free_row(const Picture *picture, Bracket bracket) {
    int row = 0;
    FOR_EACH(const Bracket, other, picture->brackets)
        if (other->first <= bracket.last && bracket.first <= other->last && other->row >= row)
            row = other->row + 1;
    return row;
}

/* Adds a bracket for the node, and for each node under it that the other tree lacks. The inside of
 * an empty node is shown only if that node is on top. */
static void add_brackets(Picture *picture, PlacedNode node, int depth) {
    if (node.tree->variant == NONE || depth == MOST_ROWS) return;
    if (depth > 0 && has_subtree_at(picture->other, node)) return;
    const Derivation *end = end_of_chain(picture, node);
    int length = node.tree->text.length;
    int first_inner = picture->brackets.count;
    PlacedNode child = {.begin = node.begin};
    for (int part = 0; part < end->children.count && (length > 0 || depth == 0); part++) {
        child.tree = end->children.items[part];
        add_brackets(picture, child, depth + 1);
        child.begin += child.tree->text.length;
    }
    Bracket bracket = {.name = chain_name(picture, node.tree, end),
                       .first = 2 * node.begin + (length > 0),
                       .last = 2 * (node.begin + length) - (length > 0)};
    for (int i = first_inner; i < picture->brackets.count; i++) {
        const Bracket *inner = &picture->brackets.items[i];
        if (inner->first < bracket.first) bracket.first = inner->first;
        if (inner->last > bracket.last) bracket.last = inner->last;
    }
    bracket.row = free_row(picture, bracket);
    if (bracket.row >= picture->row_count) picture->row_count = bracket.row + 1;
    PUSH(picture->arena, picture->brackets, bracket);
}

/* The cells of one text, which one or two pictures share. */
typedef struct {
    Arena *arena;
    Strings texts;
    int *widths; /* with the space after each. 0 for an unused cell. */
    int margin;
} Grid;

/* Without the space after the last cell. */
static int span_width(const Grid *grid, int first, int last) {
    int width = -1;
    for (int cell = first; cell <= last; cell++) width += grid->widths[cell];
    return width;
}

/* Widens the bracket's used cells, a column each in turn, until `[name]` fits. */
static void make_room(const Grid *grid, const Bracket *bracket) {
    if (grid->widths[bracket->first] == 0) grid->widths[bracket->first] = 1;
    int missing = width_of(bracket->name) + 2 - span_width(grid, bracket->first, bracket->last);
    while (missing > 0)
        for (int cell = bracket->first; cell <= bracket->last && missing > 0; cell++) {
            if (grid->widths[cell] == 0) continue;
            grid->widths[cell]++;
            missing--;
        }
}

static void add_repeated(Text *text, char c, int count) {
    for (int i = 0; i < count; i++) text_add_char(text, c);
}

/* The tokens, each in the middle of its cell. */
static const char *text_line(const Grid *grid) {
    Text line = {.arena = grid->arena};
    int gap = grid->margin;
    for (int cell = 0; cell < grid->texts.count; cell++) {
        const char *text = grid->texts.items[cell];
        int spare = grid->widths[cell] - width_of(text), before = (spare - 1) / 2;
        if (*text) {
            add_repeated(&line, ' ', gap + before);
            text_add(&line, text);
        }
        gap = *text ? spare - before : gap + spare;
    }
    return text_string(&line);
}

static void add_bracket(Text *line, const char *name, int width) {
    int spare = width - 2 - width_of(name), before = spare / 2, after = spare - before;
    assert(spare >= 0);
    text_add_char(line, '[');
    add_repeated(line, '-', before - 1);
    text_format(line, "%s%s%s", before ? " " : "", name, after ? " " : "");
    add_repeated(line, '-', after - 1);
    text_add_char(line, ']');
}

static const char *bracket_line(const Grid *grid, const Picture *picture, int row) {
    Text line = {.arena = grid->arena};
    text_add(&line, row == 0 ? picture->label : "");
    FOR_EACH(const Bracket, bracket, picture->brackets) {
        if (bracket->row != row) continue;
        int column = grid->margin + span_width(grid, 0, bracket->first - 1) + 1;
        add_repeated(&line, ' ', column - width_of(text_string(&line)));
        add_bracket(&line, bracket->name, span_width(grid, bracket->first, bracket->last));
    }
    return text_string(&line);
}

static void draw_picture(const Grid *grid, const Picture *picture, Strings *lines) {
    int column = grid->margin + span_width(grid, 0, grid->texts.count - 1) + 2;
    Strings remarks = picture->remarks;
    bool beside = remarks.count <= picture->row_count;
    for (int i = 0; i < remarks.count; i++)
        beside = beside && column + width_of(remarks.items[i]) <= LINE_WIDTH;
    for (int row = 0; row < picture->row_count; row++) {
        const char *line = bracket_line(grid, picture, row);
        if (beside && row < remarks.count)
            line = arena_format(grid->arena, "%s%*s%s", line, column - width_of(line), "",
                                remarks.items[row]);
        PUSH(grid->arena, *lines, line);
    }
    for (int i = 0; i < remarks.count && !beside; i++)
        PUSH_FORMAT(grid->arena, *lines, "   %s", remarks.items[i]);
}

/* Draws `count` pictures of one text. */
static void draw(Grid grid, const Picture *pictures, int count, Strings *lines) {
    Ints tokens = pictures->tokens;
    grid.widths = ints_filled(grid.arena, 2 * tokens.count + 1, 0);
    for (int cell = 0; cell <= 2 * tokens.count; cell++) {
        const char *text =
            cell % 2 ? token_text(grid.arena, pictures->filtered, tokens.items[cell / 2]) : "";
        PUSH(grid.arena, grid.texts, text);
        if (*text) grid.widths[cell] = width_of(text) + 1;
    }
    for (const Picture *picture = pictures; picture < pictures + count; picture++)
        FOR_EACH(const Bracket, bracket, picture->brackets) make_room(&grid, bracket);
    if (tokens.count > 0) PUSH(grid.arena, *lines, text_line(&grid));
    for (const Picture *picture = pictures; picture < pictures + count; picture++)
        draw_picture(&grid, picture, lines);
}

Strings draw_trees(Arena *arena, const Filtered *filtered, const Derivation *const trees[2],
                   const char *const labels[2], const Strings remarks[2]) {
    PlacedNode nodes[2] = {{trees[0], 0}, {trees[1], 0}};
    narrow_to_difference(filtered, nodes);
    Picture pictures[2];
    Grid grid = {.arena = arena};
    for (int i = 0; i < 2; i++) {
        pictures[i] = (Picture){.arena = arena,
                                .filtered = filtered,
                                .other = {nodes[1 - i].tree, 0},
                                .label = labels[i],
                                .remarks = remarks[i],
                                .tokens = derivation_tokens(arena, nodes[i].tree)};
        add_brackets(&pictures[i], (PlacedNode){nodes[i].tree, 0}, 0);
        if (width_of(labels[i]) + 2 > grid.margin) grid.margin = width_of(labels[i]) + 2;
    }
    Strings lines = {0};
    bool same_text = ints_equal(pictures[0].tokens, pictures[1].tokens);
    draw(grid, pictures, same_text ? 2 : 1, &lines);
    if (!same_text) draw(grid, &pictures[1], 1, &lines);
    return lines;
}
