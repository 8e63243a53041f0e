/* Arithmetic in a cell of a MATLAB matrix, by precedence climbing over exact fractions. */
#include "read/formats/power/matlab.h"

#include "base/number.h"

#include <float.h>
#include <math.h>

/* These bound the depth of the recursion and the length of the numbers. */
enum {
    MAX_EXPRESSION_BYTES = NR_MAX_NESTING,
    MAX_POWER_BITS = 4000
};

/* By rising precedence. A sign binds more loosely than a power. */
static const char *const operators[] = {"+-", "*/", "^"};

enum {
    POWER_LEVEL = 2
};

static gboolean take(const char **cursor, const char *word)
{
    *cursor = nr_skip_spaces(*cursor);
    const gboolean found = g_ascii_strncasecmp(*cursor, word, strlen(word)) == 0;
    *cursor += found ? strlen(word) : 0;
    return found;
}

static gboolean raise_to(mpq_ptr value, mpq_srcptr exponent)
{
    const gsize bits = mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2);
    if (mpz_cmp_ui(mpq_denref(exponent), 1) != 0 || mpq_sgn(value) == 0 ||
        mpz_cmpabs_ui(mpq_numref(exponent), MAX_POWER_BITS / bits) > 0)
        return FALSE;
    mpz_pow_ui(mpq_numref(value), mpq_numref(value), mpz_get_ui(mpq_numref(exponent)));
    mpz_pow_ui(mpq_denref(value), mpq_denref(value), mpz_get_ui(mpq_numref(exponent)));
    if (mpq_sgn(exponent) < 0)
        mpq_inv(value, value);
    return TRUE;
}

static gboolean apply(char sign, mpq_ptr value, mpq_srcptr operand)
{
    if (sign == '^')
        return raise_to(value, operand);
    if (sign == '/' && mpq_sgn(operand) == 0)
        return FALSE;
    (sign == '+'   ? mpq_add
     : sign == '-' ? mpq_sub
     : sign == '*' ? mpq_mul
                   : mpq_div)(value, value, operand);
    return TRUE;
}

static gboolean set_double(mpq_ptr value, double number)
{
    if (isfinite(number))
        mpq_set_d(value, number);
    return isfinite(number);
}

static gboolean take_root(mpq_ptr value)
{
    return mpz_sizeinbase(mpq_numref(value), 2) < DBL_MAX_EXP &&
           set_double(value, sqrt(mpq_get_d(value)));
}

// NOLINTBEGIN(misc-no-recursion): each level takes a byte of a short text

static gboolean evaluate(const char **cursor, guint level, mpq_ptr value);

/* After a ^, a sign belongs to the next operand alone. */
static gboolean evaluate_operand(const char **cursor, gboolean is_exponent, mpq_ptr value)
{
    const gboolean is_negative = take(cursor, "-");
    if (is_negative || take(cursor, "+")) {
        const gboolean ok = is_exponent ? evaluate_operand(cursor, TRUE, value)
                                        : evaluate(cursor, POWER_LEVEL, value);
        if (is_negative)
            mpq_neg(value, value);
        return ok;
    }
    const gboolean is_root = take(cursor, "sqrt(");
    if (is_root || take(cursor, "("))
        return evaluate(cursor, 0, value) && take(cursor, ")") && (!is_root || take_root(value));
    if (take(cursor, "pi"))
        return set_double(value, G_PI);
    if (take(cursor, "inf"))
        return set_double(value, DBL_MAX);
    return nr_scan_decimal(cursor, NR_MARK_POINT, value, NULL);
}

static gboolean evaluate(const char **cursor, guint level, mpq_ptr value)
{
    const gboolean is_power = level == POWER_LEVEL;
    gboolean ok =
        is_power ? evaluate_operand(cursor, FALSE, value) : evaluate(cursor, level + 1, value);
    mpq_t operand;
    mpq_init(operand);
    while (ok && *(*cursor = nr_skip_spaces(*cursor)) && strchr(operators[level], **cursor)) {
        const char sign = *(*cursor)++;
        ok = (is_power ? evaluate_operand(cursor, TRUE, operand)
                       : evaluate(cursor, level + 1, operand)) &&
             apply(sign, value, operand);
    }
    mpq_clear(operand);
    return ok;
}

// NOLINTEND(misc-no-recursion)

gboolean nr_matlab_evaluate(NrRecord *row, guint column, const char *name, GError **error)
{
    const NrSpan cell = nr_record_cell(row, column);
    if (cell.length <= MAX_EXPRESSION_BYTES) {
        g_autofree char *text = nr_span_copy(cell);
        const char *end = text;
        if (evaluate(&end, 0, row->number) && !*end)
            return TRUE;
    }
    return nr_record_number(row, column, name, NULL, error);
}
