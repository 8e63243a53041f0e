#include "write/column.h"

#include "base/decimal.h"
#include "base/rational.h"
#include "write/figures.h"

enum {
    USUAL_DECIMALS = 2, /* an amount may have these, however large the largest */
    MOST_PERCENT_DECIMALS = NR_MOST_NINES - 2
};

NrColumn nr_column_make(NrColumnKind kind, guint digits, NetrelRounding rounding)
{
    return (NrColumn){kind, digits, rounding, G_MAXLONG, G_MINLONG};
}

void nr_column_measure(NrColumn *column, mpq_srcptr value)
{
    if (mpq_sgn(value) == 0)
        return;
    long power = nr_decimal_power(value);
    column->least = MIN(column->least, power);
    column->most = MAX(column->most, power);
}

static gboolean is_plain(long power)
{
    return power >= NR_LOWEST_PLAIN_POWER && power <= NR_HIGHEST_PLAIN_POWER;
}

/* The decimals that give the column's digits to a number of this POWER. */
static long decimals_for(const NrColumn *column, long power)
{
    return MAX((long)column->digits - 1 - power, 0);
}

static char *amount_cell(const NrColumn *column, mpq_srcptr value)
{
    long most_decimals = MAX(decimals_for(column, column->most - 1), USUAL_DECIMALS);
    long decimals = MIN(decimals_for(column, column->least), most_decimals);
    if (nr_decimal_power(value) >= -decimals)
        return nr_figure_fixed(value, (guint)decimals, column->rounding);
    g_autofree char *last_decimal = nr_figure_fixed(value, (guint)decimals, NETREL_ROUND_UP);
    return g_strconcat("<", last_decimal, NULL);
}

static char *availability_cell(const NrColumn *column, mpq_srcptr unreliability)
{
    long decimals = column->least > 0 ? 0 : decimals_for(column, column->least + 2);
    mpq_t percent;
    mpq_init(percent);
    nr_complement(percent, unreliability);
    mpz_mul_ui(mpq_numref(percent), mpq_numref(percent), 100);
    g_autofree char *figure =
        nr_figure_fixed(percent, (guint)MIN(decimals, MOST_PERCENT_DECIMALS), column->rounding);
    mpq_clear(percent);
    return g_strconcat(figure, "%", NULL);
}

char *nr_column_cell(const NrColumn *column, mpq_srcptr value)
{
    if (column->kind == NR_COLUMN_AVAILABILITY)
        return availability_cell(column, value);
    if (mpq_sgn(value) == 0)
        return g_strdup("0");
    g_assert(column->least <= column->most);
    if (column->kind == NR_COLUMN_AMOUNT && column->most >= NR_LOWEST_PLAIN_POWER &&
        column->most <= 2 * NR_HIGHEST_PLAIN_POWER)
        return amount_cell(column, value);
    if (!is_plain(column->least) || !is_plain(column->most))
        return nr_figure_scientific(value, column->digits, column->rounding);
    return nr_figure_fixed(value, (guint)decimals_for(column, nr_decimal_power(value)),
                           column->rounding);
}
