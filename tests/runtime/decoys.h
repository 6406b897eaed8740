/* Makes everything.h generalized. Its statements and comments get further readings, which last up
 * to their ends. None of them may leave a trace. With FILTERED, the user's filters choose. */
PARSING(generalized);

SYMBOL typedef ordo_unit Decoy;
REDUCE Decoy decoy(CONTEXT(Run) run) { return note(run, 10), (Decoy){0}; }
REDUCE Statement decoy_block(Decoy d, Block inner, LIT("?")) { return (void)d, inner.owned; }
REDUCE Statement decoy_use(CONTEXT(Run) run, Decoy d, LIT("use"), SOME_SEP(Alias, names, ","),
                           LIT("?")) {
    return (void)d, box(run, names_count);
}
REDUCE Statement decoy_fail(Decoy d, LIT("fail"), Expr value, LIT("?")) { return (void)d, value; }
REDUCE Comment decoy_comment(CONTEXT(Run) run, LIT("<!"), Decoy d, Remark remark, LIT("!?>")) {
    return (void)d, (void)remark, box(run, 11);
}

/* This one lasts. */
REDUCE Expr decoy_number(CONTEXT(Run) run, Decoy d, MATCH("\\d+") digits) {
    return (void)d, box(run, digits.length);
}
#ifdef FILTERED
static bool is_decoy(const ordo_tree *tree) {
    const char *production = ordo_tree_production(tree); /* COMPARE is also asked about lists */
    return production && strcmp(production, "decoy_number") == 0;
}
EXCLUDE bool is_odd_decoy(const ordo_tree *tree) {
    called("EXCLUDE");
    return is_decoy(tree) && ordo_tree_text(tree).text[0] % 2 && ordo_tree_position(tree).line;
}
COMPARE int prefers_numbers(const ordo_tree *a, const ordo_tree *b) {
    return called("COMPARE"), is_decoy(a) - is_decoy(b);
}
#else
FILTER(multiset);
PRIORITY(number, decoy_number);
#endif

/* And these two stay. */
REDUCE Expr one_twin(CONTEXT(Run) run, LIT("twins")) { return box(run, 12); }
REDUCE Expr other_twin(CONTEXT(Run) run, LIT("twins")) { return box(run, 13); }
