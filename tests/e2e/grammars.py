"""Small grammars for the tests of the command and of the builds that call it."""

# Prints the sum of its argument, such as 1+2.
SUM = r'''#include <stdio.h>
#include <ordo/grammar.h>

SYMBOL typedef double Sum;
PARSER(sum, Sum);
SKIP("\\s+");

REDUCE Sum number(MATCH("[0-9.]+") digits) { return ordo_token_double(digits); }
ASSOC(left) REDUCE Sum add(Sum a, LIT("+"), Sum b) { return a + b; }

int main(int argc, char **argv) {
    Sum result;
    ordo_error error;
    if (sum_parse(ordo_string(argc > 1 ? argv[1] : ""), &result, &error) != ORDO_OK) {
        ordo_error_print(&error, stderr);
        return 3;
    }
    printf("%g\n", result);
    return 0;
}
'''

# The same, with an operator that comes from "sign.h" or from the flags, as the macro SIGN.
SUM_WITH_HEADER = '#include "sign.h"\n' + SUM.replace('"+"', "SIGN")
SUM_WITH_MACRO = SUM.replace('"+"', "SIGN")
AMBIGUOUS_SUM = SUM.replace("ASSOC(left) ", "")
SUM_WITH_UNUSED_SYMBOL = SUM + 'SYMBOL typedef int Spare;\nREDUCE Spare spare(LIT("?")) { return 0; }\n'


def sign_header(sign):
    return f'#define SIGN "{sign}"\n'


def word_counter(name):
    """A grammar without a main, whose NAME_parse gives the number of times that NAME is repeated."""
    return f'''#include <ordo/grammar.h>
SYMBOL typedef int Count;
PARSER({name}, Count);
SKIP(" ");
REDUCE Count none(void) {{ return 0; }}
REDUCE Count more(Count count, LIT("{name}")) {{ return count + 1; }}
'''


# Calls the parsers of word_counter("tic") and word_counter("tac"), and prints "2 3".
TIC_TAC_MAIN = r'''#include <ordo/ordo.h>
typedef int Count;
ORDO_PARSER(tic, Count);
ORDO_PARSER(tac, Count);
int main(void) {
    Count tics = 0, tacs = 0;
    tic_parse(ordo_string("tic tic"), &tics, NULL);
    tac_parse(ordo_string("tac tac tac"), &tacs, NULL);
    printf("%d %d\n", tics, tacs);
    return 0;
}
'''


def goat_counter(condition, heading=""):
    """A program that succeeds only if its parser has the production that stands under `#if condition`."""
    return f'''{heading}
{word_counter("sheep")}
#if {condition}
REDUCE Count goat(Count count, LIT("goat")) {{ return count + 1; }}
#endif
int main(void) {{
    Count count;
    return sheep_parse(ordo_string("sheep goat"), &count, NULL) != ORDO_OK;
}}
'''
