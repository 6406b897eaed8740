/* Tokens as doubles, correctly rounded and whatever the locale. The text becomes an integer and a
 * power of ten, and the first of three ways that applies converts those:
 * - 1.5 is 15 / 10^1. Both are exact as doubles, so the division rounds once. This is the fast case
 *   of Clinger, "How to Read Floating Point Numbers Accurately" (1990).
 * - 0.30000000000000004 has digits that pass 2^53. They are divided as integers of 128 bits.
 * - 1.5e300 goes to strtod as "015e299". It has no decimal point for a locale to misread.
 * The sign is applied before the rounding, which may be upward or downward. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "digits.h"

/* A number halfway between two doubles has at most 768 digits. Beyond those it matters only whether
 * any digit is not 0. */
enum { ORDO_SIGNIFICANT_DIGITS = 780, ORDO_DIGITS_IN_64_BITS = 19 };
/* With those digits, a larger exponent gives zero or infinity all the same. */
enum { ORDO_FARTHEST_EXPONENT = 99999 };

/* Whether arithmetic rounds once, to double. Some compilers, such as tcc, do not say. */
#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD == 0
#define ORDO_ROUNDS_TO_DOUBLE 1
#else
#define ORDO_ROUNDS_TO_DOUBLE 0
#endif

/* The value is `digits` times the base to the power of `exponent`. */
typedef struct {
    char digits[ORDO_SIGNIFICANT_DIGITS + 1]; /* the last stands for all further ones */
    size_t count;
    uint64_t value; /* of the digits, if it fits */
    long long exponent;
} ordo_number;

/* False if there is no digit. */
static bool ordo_take_digits(ordo_token *rest, unsigned base, ordo_number *number) {
    bool after_point = false, has_digit = false, has_more = false;
    size_t count = 0, i = 0;
    uint64_t value = 0;
    long long exponent = 0;
    for (; i < rest->length; i++) {
        unsigned digit = (unsigned char)rest->text[i] - (unsigned)'0';
        if (digit >= 10) digit = base == 10 ? base : ordo_digit_value(rest->text[i]);
        if (digit >= base) {
            if (rest->text[i] != '.' || after_point) break;
            after_point = true;
            continue;
        }
        has_digit = true;
        exponent -= after_point;
        if (count == ORDO_SIGNIFICANT_DIGITS) {
            has_more |= digit != 0;
            exponent++;
        } else if (count || digit) {
            number->digits[count++] = rest->text[i];
            value = value * base + digit;
        }
    }
    if (has_more) {
        number->digits[count++] = '1';
        exponent--;
    }
    ordo_pass(rest, i);
    number->count = count;
    number->value = value;
    number->exponent = exponent;
    return has_digit;
}

static long long ordo_read_exponent(ordo_token rest, char letter) {
    if (!rest.length || ordo_lower_case(*rest.text) != letter) return 0;
    ordo_pass(&rest, 1);
    bool is_negative = ordo_take_sign(&rest);
    long long exponent = 0;
    for (; rest.length && ordo_digit_value(*rest.text) < 10; ordo_pass(&rest, 1))
        if (exponent < INT64_MAX / 100) exponent = exponent * 10 + ordo_digit_value(*rest.text);
    return is_negative ? -exponent : exponent;
}

static double ordo_with_sign(bool is_negative, uint64_t magnitude) {
    if (!is_negative) return (double)(int64_t)magnitude;
    return magnitude ? (double)-(int64_t)magnitude : -0.0;
}

/* False if neither of the fast ways applies. 10^22 is the last power that is exact as a double. */
static bool ordo_convert_exactly(const ordo_number *number, bool is_negative, double *result) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    long long exponent = number->exponent;
    if (!ORDO_ROUNDS_TO_DOUBLE || DBL_MANT_DIG != 53 || number->count > ORDO_DIGITS_IN_64_BITS ||
        exponent < -22 || exponent > 22)
        return false;
    if (number->value >> DBL_MANT_DIG == 0) {
        double value = ordo_with_sign(is_negative, number->value);
        *result = exponent < 0 ? value / powers[-exponent] : value * powers[exponent];
        return true;
    }
#if defined(__SIZEOF_INT128__) && defined(__GNUC__)
    if (exponent <= 0) {
        /* 10^n is 5^n * 2^n, and dividing by a power of 2 is exact. The shift gives the quotient by
         * 5^n at least 62 bits. Its last is set if anything remained, so it rounds to a double as
         * the exact quotient would. */
        uint64_t fives = (uint64_t)(powers[-exponent] / (double)(1L << -exponent));
        int shift = 62 + __builtin_clzll(number->value) - __builtin_clzll(fives);
        if (shift < 0) return false;
        __extension__ unsigned __int128 scaled = (unsigned __int128)number->value << shift;
        uint64_t quotient = (uint64_t)(scaled / fives);
        quotient |= quotient * fives != (uint64_t)scaled;
        *result = ordo_with_sign(is_negative, quotient) / (double)(UINT64_C(1) << shift / 2) /
                  (double)(UINT64_C(1) << (shift - shift / 2)) / (double)(1L << -exponent);
        return true;
    }
#endif
    return false;
}

static double ordo_convert_slowly(const ordo_number *number, bool is_negative,
                                  bool is_hexadecimal) {
    char text[sizeof number->digits + sizeof "-0x0p-99999"];
    long long far = ORDO_FARTHEST_EXPONENT, exponent = number->exponent;
    exponent = exponent > far ? far : exponent < -far ? -far : exponent;
    snprintf(text, sizeof text, is_hexadecimal ? "-0x0%.*sp%ld" : "-0%.*se%ld", (int)number->count,
             number->digits, (long)exponent);
    return strtod(text + !is_negative, NULL);
}

/* For a text without digits, which may be `inf`, `nan` or `nan(123)`, or the 0 of `0x`. No locale
 * changes those. What is in the parentheses is the C library's to interpret. */
static double ordo_read_named(ordo_token rest, bool is_negative) {
    char text[ORDO_SIGNIFICANT_DIGITS];
    size_t length = 0;
    text[length++] = is_negative ? '-' : '+';
    for (size_t i = 0; i < rest.length && length < sizeof text - 1; i++) {
        char next = rest.text[i];
        if (ordo_digit_value(next) == 36 && next != '_' && next != '(' && next != ')') break;
        text[length++] = next;
    }
    text[length] = '\0';
    return strtod(text, NULL);
}

double ordo_token_double(ordo_token token) {
    while (token.length && *token.text <= ' ' &&
           (*token.text == ' ' || (*token.text >= '\t' && *token.text <= '\r')))
        ordo_pass(&token, 1);
    ordo_number number;
    bool is_negative = ordo_take_sign(&token);
    bool is_hexadecimal = ordo_prefix_letter(token) == 'x';
    ordo_token rest = token;
    if (is_hexadecimal) ordo_pass(&rest, 2);
    if (!ordo_take_digits(&rest, is_hexadecimal ? 16 : 10, &number))
        return ordo_read_named(token, is_negative);
    if (is_hexadecimal) number.exponent *= 4; /* `p` gives a power of 2 */
    number.exponent += ordo_read_exponent(rest, is_hexadecimal ? 'p' : 'e');
    double result;
    if (!is_hexadecimal && ordo_convert_exactly(&number, is_negative, &result)) return result;
    return ordo_convert_slowly(&number, is_negative, is_hexadecimal);
}
