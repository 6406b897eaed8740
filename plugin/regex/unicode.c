/* utf8proc knows categories and cases. The identifier properties are derived here as in UAX #31. */
#include <string.h>
#include <utf8proc.h>

#include "regex/charset.h"

enum {
    CATEGORY_COUNT = UTF8PROC_CATEGORY_CO + 1,
    LAST_CASED = 0x1FFFF, /* later planes hold no alphabets */
    DOTTED_CAPITAL_I = 0x130,
    DOTLESS_SMALL_I = 0x131
};

/* Two letters for each category, in the order of utf8proc_category_t. */
static const char CATEGORY_CODES[] = "CnLuLlLtLmLoMnMcMeNdNlNoPcPdPsPePiPfPoSmScSkSoZsZlZpCcCfCsCo";

static const char *const LONG_NAMES[][2] = {{"Letter", "L"},
                                            {"Cased_Letter", "LuLlLt"},
                                            {"LC", "LuLlLt"},
                                            {"Uppercase_Letter", "Lu"},
                                            {"Lowercase_Letter", "Ll"},
                                            {"Titlecase_Letter", "Lt"},
                                            {"Modifier_Letter", "Lm"},
                                            {"Other_Letter", "Lo"},
                                            {"Mark", "M"},
                                            {"Nonspacing_Mark", "Mn"},
                                            {"Spacing_Mark", "Mc"},
                                            {"Enclosing_Mark", "Me"},
                                            {"Number", "N"},
                                            {"Decimal_Number", "Nd"},
                                            {"Letter_Number", "Nl"},
                                            {"Other_Number", "No"},
                                            {"Punctuation", "P"},
                                            {"Connector_Punctuation", "Pc"},
                                            {"Dash_Punctuation", "Pd"},
                                            {"Open_Punctuation", "Ps"},
                                            {"Close_Punctuation", "Pe"},
                                            {"Initial_Punctuation", "Pi"},
                                            {"Final_Punctuation", "Pf"},
                                            {"Other_Punctuation", "Po"},
                                            {"Symbol", "S"},
                                            {"Math_Symbol", "Sm"},
                                            {"Currency_Symbol", "Sc"},
                                            {"Modifier_Symbol", "Sk"},
                                            {"Other_Symbol", "So"},
                                            {"Separator", "Z"},
                                            {"Space_Separator", "Zs"},
                                            {"Line_Separator", "Zl"},
                                            {"Paragraph_Separator", "Zp"},
                                            {"Other", "C"},
                                            {"Control", "Cc"},
                                            {"Format", "Cf"},
                                            {"Surrogate", "Cs"},
                                            {"Private_Use", "Co"},
                                            {"Unassigned", "Cn"}};

/* Where XID_Start and XID_Continue differ from their categories, as of Unicode 15.1. Each list is
 * of first and last characters, and ends with 0. */
static const int ALSO_START[] = {0x1885, 0x1886, 0x2118, 0x2118, 0x212E, 0x212E, 0};
static const int ALSO_CONTINUE[] = {0xB7,   0xB7,   0x387,  0x387,  0x1369, 0x1371, 0x19DA, 0x19DA,
                                    0x200C, 0x200D, 0x30FB, 0x30FB, 0xFF65, 0xFF65, 0};
static const int NEVER_START[] = {0xE33, 0xE33, 0xEB3, 0xEB3, 0xFF9E, 0xFF9F, 0};
static const int NEVER_IN_IDENTIFIER[] = {0x37A,  0x37A,  0x2E2F, 0x2E2F, 0xFC5E, 0xFC63, 0xFDFA,
                                          0xFDFB, 0xFE70, 0xFE70, 0xFE72, 0xFE72, 0xFE74, 0xFE74,
                                          0xFE76, 0xFE76, 0xFE78, 0xFE78, 0xFE7A, 0xFE7A, 0xFE7C,
                                          0xFE7C, 0xFE7E, 0xFE7E, 0};

_Static_assert(sizeof CATEGORY_CODES == 2 * CATEGORY_COUNT + 1, "a code for each category");

static const CharSet *categories(Unicode *unicode) {
    if (unicode->categories) return unicode->categories;
    unicode->categories = ARENA_ARRAY(unicode->arena, CharSet, CATEGORY_COUNT);
    for (int character = 0; character <= LAST_CHARACTER; character++)
        charset_add(unicode->arena, &unicode->categories[utf8proc_category(character)], character,
                    character);
    return unicode->categories;
}

/* `codes` is one letter, or any number of two-letter codes. False if it names no category. */
static bool add_categories(Unicode *unicode, Arena *arena, CharSet *set, Bytes codes) {
    size_t width = codes.length == 1 ? 1 : 2;
    bool found = false;
    for (size_t at = 0; at < codes.length; at += width)
        for (int category = 0; category < CATEGORY_COUNT; category++) {
            if (memcmp(&CATEGORY_CODES[2 * category], codes.data + at, width) != 0) continue;
            charset_add_all(arena, set, categories(unicode)[category]);
            found = true;
        }
    return found;
}

static void add_listed(Arena *arena, CharSet *set, const int *list) {
    for (; *list; list += 2) charset_add(arena, set, list[0], list[1]);
}

static CharSet complement(Arena *arena, CharSet set) {
    charset_tidy(&set);
    return charset_complement(arena, set, LAST_CHARACTER);
}

/* The allowed characters less the refused ones, as the complement of a union. */
static CharSet identifier_characters(Unicode *unicode, Arena *arena, bool at_start) {
    CharSet allowed = {0};
    add_categories(unicode, arena, &allowed, bytes_of("LuLlLtLmLoNl"));
    add_listed(arena, &allowed, ALSO_START);
    if (!at_start) {
        add_categories(unicode, arena, &allowed, bytes_of("MnMcNdPc"));
        add_listed(arena, &allowed, ALSO_CONTINUE);
    }
    CharSet refused = complement(arena, allowed);
    add_listed(arena, &refused, NEVER_IN_IDENTIFIER);
    if (at_start) add_listed(arena, &refused, NEVER_START);
    return complement(arena, refused);
}

bool add_property(Unicode *unicode, Arena *arena, CharSet *set, Bytes name) {
    bool at_start = bytes_equal(name, bytes_of("XID_Start"));
    if (at_start || bytes_equal(name, bytes_of("XID_Continue"))) {
        charset_add_all(arena, set, identifier_characters(unicode, arena, at_start));
        return true;
    }
    for (size_t i = 0; i < sizeof LONG_NAMES / sizeof *LONG_NAMES; i++)
        if (bytes_equal(name, bytes_of(LONG_NAMES[i][0])))
            return add_categories(unicode, arena, set, bytes_of(LONG_NAMES[i][1]));
    return name.length <= 2 && add_categories(unicode, arena, set, name);
}

/* The Turkish letters fold only under that language's rules. Three letters have no simple capital,
 * and fold to their like since Unicode 15.1. */
static int simple_folding(int character) {
    static const Folding exceptions[] = {{DOTTED_CAPITAL_I, DOTTED_CAPITAL_I},
                                         {DOTLESS_SMALL_I, DOTLESS_SMALL_I},
                                         {0x1FD3, 0x390},
                                         {0x1FE3, 0x3B0},
                                         {0xFB05, 0xFB06}};
    for (size_t i = 0; i < sizeof exceptions / sizeof *exceptions; i++)
        if (character == exceptions[i].character) return exceptions[i].folded;
    return utf8proc_tolower(utf8proc_toupper(character));
}

static void list_foldings(Unicode *unicode) {
    for (int character = 0; character <= LAST_CASED; character++) {
        int folded = simple_folding(character);
        if (folded != character)
            PUSH(unicode->arena, unicode->foldings, (Folding){character, folded});
    }
}

/* Adds what the members fold to, or else what folds to them. */
static void follow_foldings(Unicode *unicode, Arena *arena, CharSet *set, int last, bool forwards) {
    CharSet reached = {0};
    FOR_EACH(const Folding, folding, unicode->foldings) {
        if (folding->character > last) break;
        int from = forwards ? folding->character : folding->folded;
        int to = forwards ? folding->folded : folding->character;
        if (charset_has(*set, from)) charset_add(arena, &reached, to, to);
    }
    charset_add_all(arena, set, reached);
    charset_tidy(set);
}

void add_other_cases(Unicode *unicode, Arena *arena, CharSet *set, int last) {
    if (!unicode->foldings.count) list_foldings(unicode);
    charset_tidy(set);
    follow_foldings(unicode, arena, set, last, true);
    follow_foldings(unicode, arena, set, last, false);
}

int other_case(int character) {
    int other = utf8proc_tolower(character);
    if (other == character) other = utf8proc_toupper(character);
    return other == character ? NONE : other;
}
