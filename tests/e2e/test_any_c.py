"""Generated code compiles without a warning, and works, whatever valid C the grammar's file has."""

import re
import unittest

from harness import BACKENDS, INSTRUMENTATION, PREFIX, ROOT, Case, compile_program, files_in, run

# For each symbol: its declaration, a value that holds 7, and how to get that from `v`.
TYPES = {
    "Const": ("typedef const int Const;", "7", "v"),
    "Volatile": ("typedef volatile int Volatile;", "7", "v"),
    "Restrict": ("typedef const int *restrict Restrict;", "&seven[0]", "*v"),
    "Function": ("typedef int (*Function)(void);", "get_seven", "v()"),
    "Array": ("typedef const int (*Array)[1];", "&seven", "(*v)[0]"),
    "Members": ("typedef struct { const int n; volatile char c[3]; } Members;", "(Members){7, {0}}", "v.n"),
    "Flexible": ("typedef struct { int n; char rest[]; } Flexible;", "(Flexible){7}", "v.n"),
    "Aligned": ("typedef struct { int n __attribute__((aligned(128))); } Aligned;", "(Aligned){7}", "v.n"),
    "Packed": ("typedef struct __attribute__((packed)) { char c; long n; } Packed;", "(Packed){0, 7}", "(int)v.n"),
    "Vector": ("typedef int Vector __attribute__((vector_size(16)));", "(Vector){7}", "v[0]"),
    "Old": ("typedef int Old __attribute__((deprecated));", "7", "v"),
    "Atomic": ("typedef _Atomic int Atomic;", "7", "v"),
}
PRODUCTIONS = """
SYMBOL %(declaration)s
ON_DROP void drop_%(T)s(%(T)s v) { (void)v; }
REDUCE %(T)s make_%(T)s(LIT("7")) { return %(value)s; }
REDUCE %(T)s pass_%(T)s(LIT("("), const %(T)s v, OPT(volatile Mark) m, MANY(const Name, names), LIT(")"));
REDUCE Sum use_%(T)s(LIT("%(T)s"), %(T)s one, OPT(%(T)s) two, LIT(":"), SOME(%(T)s, all)) {
    int sum = 0;
    { %(T)s v = one; sum += %(read)s; }
    { %(T)s v = *two; sum += %(read)s; }
    { %(T)s v = *all; sum += %(read)s; }
    return sum;
}
"""
OF_TYPES = """#include <ordo/grammar.h>
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wignored-qualifiers"
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
static const int seven[1] = {7};
static int get_seven(void) { return 7; }
SYMBOL typedef int All, Sum;
SYMBOL typedef char *Name;
SYMBOL typedef const ordo_unit Mark;
SYMBOL typedef struct elsewhere Incomplete;
PARSER_WITH(all, volatile All, const volatile int);
REDUCE Mark mark(LIT("!"), const ordo_action *action, CONTEXT(const volatile int) context);
REDUCE Name name(LIT("n")) { return NULL; }
REDUCE const Sum qualified(LIT("="), MANY(restrict Name, names), LIT("="), Sum sum);
__attribute__((deprecated, warn_unused_result)) REDUCE All add(SOME_SEP(Sum, sums, ";")) {
    return sums_count > 1 ? sums[0] + add(sums + 1, sums_count - 1) : *sums;
}
%(productions)s
#pragma GCC diagnostic pop
int main(void) {
    All sum = 0;
    ordo_status status = all_parse(NULL, ordo_string("=n=%(text)s"), &sum, NULL);
    printf("%%d %%d", (int)status, sum);
}
"""
OF_STATE = """%(before)s
#include <ordo/grammar.h>
SYMBOL typedef int Sum;
SYMBOL typedef struct { char c; double d; } Term;
PARSER(sum, Sum);
SKIP(" +");
static bool is_digit(ordo_token token) { return token.length == 1; }
WHEN(is_digit) WORD("[0-9a-z]+") typedef ordo_token Digit;
ON_DROP void drop(Term term) { (void)term; }
REDUCE Term digit(Digit d) { return (Term){0, *d.text - '0'}; }
REDUCE Term group(LIT("("), OPT_LIT("a") a, OPT_LIT("b") b, OPT_LIT("c") c, OPT_LIT("d") d, OPT_LIT("e") e, Term t,
                  LIT(")"));
REDUCE Sum add(SOME_SEP(Term, terms, "+"), ordo_span at, ordo_action *action) {
    return (int)(terms[0].d + terms[terms_count - 1].d) + (int)(at.end * ordo_end_position(action).line);
}
int main(void) {
    Sum sum = 0;
    ordo_error error;
    ordo_status status = sum_parse(ordo_string("1 + (b e 2)"), &sum, &error);
    printf("%%d %%d, ", (int)status, sum);
    status = sum_parse(ordo_string("1 + +"), &sum, &error);
    printf("%%d %%d %%d %%.14s", (int)status, (int)error.status, (int)error.column, error.message);
}
%(after)s
"""
STATE_OUTPUT = '0 14, 1 1 5 unexpected "+"'
# What no file may define as a macro and then include a standard header, or expect its names to work.
NOT_MACROS = """break case char const continue default defined do else enum extern for goto if int long return
    signed sizeof static struct switch typedef union unsigned void volatile while double NULL offsetof
    size_t assert""".split()


class AnyC(Case):
    def output(self, compiler, *flags):
        self.require(compiler)
        compile_program(self.folder / "parser", self.folder / "parser.c", *flags, cc=compiler)
        return run(self.folder / "parser").stdout

    def generate(self, text, *options):
        self.write("g.c", text)
        self.ordo("generate", "g.c", "-o", "parser.c", *options)

    def check_types(self, names, backend, builds):
        productions = (PRODUCTIONS % {"T": name, "declaration": TYPES[name][0], "value": TYPES[name][1],
                                      "read": TYPES[name][2]} for name in names)
        self.generate(OF_TYPES % {"productions": "".join(productions),
                                  "text": ";".join(f"{name}(7!nn)7:((7))7" for name in names)}, f"--backend={backend}")
        for build in builds:
            with self.subTest(backend=backend, build=build):
                self.assertEqual(self.output(*build.split()), f"0 {21 * len(names)}")

    def test_any_type_can_be_a_symbol(self):
        self.check_types([name for name in TYPES if name != "Atomic"], "code", ["gcc -std=c99", "clang -std=c99"])
        self.check_types(list(TYPES), "tables", ["gcc -std=c2x -O2", "clang -std=c2x"])

    def test_a_keyword_may_be_longer_than_c99s_strings(self):
        self.generate(f"""#include <ordo/grammar.h>
SYMBOL typedef int S;
WORD("[a-z]+") typedef ordo_token Name;
PARSER(it, S);
REDUCE S name(Name n) {{ return (int)n.length; }}
REDUCE S keyword(LIT("{'a' * 5000}")) {{ return 0; }}
int main(void) {{ S s = 0; it_parse(ordo_string("aaa"), &s, NULL); printf("%d", s); }}
""")
        self.assertEqual(self.output("gcc", "-std=c99"), "3")

    def check_state(self, builds, before="", after="", options=()):
        for backend, build in zip(BACKENDS * len(builds), builds):
            self.generate(OF_STATE % {"before": before, "after": after}, f"--backend={backend}", *options)
            with self.subTest(before=before, after=after[:80], build=build):
                self.assertEqual(self.output(*build.split()), STATE_OUTPUT)

    def test_packing_does_not_reach_the_parser(self):
        builds = ["gcc", "clang -Wno-pragma-pack"]
        self.check_state(builds, before="#pragma pack(1)")
        self.check_state(builds, before="#pragma pack(push, 2)", after="#pragma pack(pop)")
        self.check_state(["gcc -fshort-enums", "clang -fshort-enums"])

    def test_packing_by_a_flag_needs_a_runtime_that_has_it_too(self):
        self.generate(OF_STATE % {"before": "", "after": ""})
        for compiler in ("gcc", "clang"):
            self.require(compiler)
            for flag in ("-fpack-struct", "-fpack-struct=2"):
                build = [compiler, flag, "-w", *INSTRUMENTATION, f"-I{PREFIX}/include", "parser.c"]
                said = self.command(*build, f"-L{PREFIX}/lib", "-lordo", status=1).stderr
                self.assertIn("ordo_runtime_compiled_with_fpack_struct", said)
        if not INSTRUMENTATION:  # a sanitizer would report each unaligned pointer
            self.command(*build, *files_in(PREFIX / "share/ordo/runtime", "*.c"))
            self.assertEqual(self.command("./a.out").stdout, STATE_OUTPUT)
        self.check_state(["gcc -fpack-struct -Wno-address-of-packed-member"], options=["--standalone"])

    def test_pragmas_that_are_left_on(self):
        warnings = "padded declaration-after-statement switch-default switch-enum cast-qual conversion shadow undef"
        pragmas = "".join(f'#pragma GCC diagnostic error "-W{warning}"\n' for warning in warnings.split())
        self.check_state(["gcc -O1", "clang"], after=pragmas + """#pragma GCC visibility push(hidden)
#ifdef __clang__
#pragma clang diagnostic error "-Weverything"
#else
#pragma scalar_storage_order big-endian
#pragma GCC diagnostic error "-Waggregate-return"
#endif""")

    def test_each_word_of_the_generated_code_may_be_a_macro(self):
        self.generate(OF_STATE % {"before": "", "after": ""}, "--backend=code")
        sources = [self.folder / "parser.c", *files_in(ROOT / "include/ordo/internal", "*.h", 8)]
        words = set(re.findall(r"\b[A-Za-z]\w*", " ".join(path.read_text() for path in sources)))
        words = {word for word in words - set(NOT_MACROS) if not re.match(r"(?i)ordo_|u?int\w+_t$|sum_parse", word)}
        self.assertLessEqual({"add", "Term", "inline", "bool", "push"}, words)
        macros = "".join(f"#undef {word}\n#define {word} )\n" for word in sorted(words))
        self.check_state(["gcc", "clang -Wno-keyword-macro"], after=macros)


if __name__ == "__main__":
    unittest.main()
