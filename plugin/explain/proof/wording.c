/* The words that the checks of order, PREFER and SETTLE have in common. */
#include <string.h>

#include "explain/proof/checks.h"
#include "support/escape.h"

void detail_lost_tree(Diagnostics *diagnostics, const Filtered *filtered, const Derivation *whole,
                      int at) {
    static const char label[] = "lost input: ";
    Arena *arena = diagnostics->arena;
    Ints tokens = derivation_tokens(arena, whole);
    report_detail(diagnostics, "%s%s", label,
                  tokens.count ? input_text(arena, filtered, tokens) : "(empty)");
    if (at != NONE)
        report_detail(diagnostics, "%*s^ the choice is made before this",
                      (int)strlen(label) + input_column(arena, filtered, tokens, at), "");
    report_detail(diagnostics, "valid tree: %s",
                  derivation_text(arena, filtered, whole->children.items[0]));
}

void detail_search(Diagnostics *diagnostics, int covered) {
    const char *suspects = "no lost input among samples of the unproved cases";
    if (covered < 1)
        report_detail(diagnostics, "%s", suspects);
    else
        report_detail(diagnostics, "%s, nor among all inputs of %s", suspects,
                      length_text(diagnostics->arena, covered));
}

void add_proof(ProofListing *listing, Location at, const char *subject, bool proved,
               Strings rewritings) {
    Arena *arena = listing->headings.arena;
    const char *file = printable_text(arena, bytes_of(at.file));
    int index =
        intern_string(&listing->headings, arena_format(arena, "%s:%d: %s", file, at.line, subject));
    if (index == listing->proofs.count) PUSH(arena, listing->proofs, (ListedProof){.proved = true});
    ListedProof *proof = &listing->proofs.items[index];
    proof->proved &= proved;
    PUSH_ALL(arena, proof->rewritings, rewritings);
}

Strings listing_lines(const ProofListing *listing) {
    Arena *arena = listing->headings.arena;
    Strings lines = {0};
    for (int i = 0; i < listing->proofs.count; i++) {
        const ListedProof *proof = &listing->proofs.items[i];
        const char *verdict =
            proof->rewritings.count ? "no input is lost, because" : "no tree is discarded";
        PUSH_FORMAT(arena, lines, "%s: %s", interned_string(&listing->headings, i),
                    proof->proved ? verdict : "not proved");
        if (!proof->proved) continue;
        Interner shown = {.arena = arena};
        FOR_EACH(const char *const, rewriting, proof->rewritings)
            if (intern_new(&shown, *rewriting, strlen(*rewriting)))
                PUSH_FORMAT(arena, lines, "    %s", *rewriting);
    }
    return lines;
}
