#include "model/units.h"

#include "base/message.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    SHARE,
    TIME,
    DISTANCE,
    FREQUENCY,
    EVENT, /* the "failures" of "failures per year" */
    PER,
} Dimension;

typedef struct {
    const char *words; /* between spaces */
    Dimension dimension;
    unsigned long times, over;
} Unit;

static const Unit units[] = {
    {"h hr hrs hour hours", TIME, 1, 1},
    {"y yr yrs year years a annum", TIME, NR_HOURS_PER_YEAR, 1},
    {"s sec secs second seconds", TIME, 1, 3600},
    {"min mins minute minutes", TIME, 1, 60},
    {"d day days", TIME, 24, 1},
    {"wk week weeks", TIME, 168, 1},
    {"km kilometre kilometres kilometer kilometers", DISTANCE, 1, 1},
    {"m metre metres meter meters", DISTANCE, 1, 1000},
    {"ft foot feet", DISTANCE, 3048, 10000000},
    {"mi mile miles", DISTANCE, 1609344, 1000000},
    {"% percent pct", SHARE, 1, 100},
    {"ppm", SHARE, 1, 1000000},
    {"pu p.u. - fraction 0-1", SHARE, 1, 1},
    {"fit fits", FREQUENCY, 1, 1000000000},
    {"f failure failures fault faults outage outages cut cuts break breaks occ", EVENT, 1, 1},
    {"/ per", PER, 1, 1},
};

static const struct {
    const char *name;
    Dimension dimension;
    const char *advice;
} quantities[NR_N_QUANTITIES] = {
    [NR_FAIL] = {"fail", SHARE, "write a probability such as 0.01, 1/3 or 0.5%"},
    [NR_WORK] = {"work", SHARE, "write a probability such as 0.999 or 99.95%"},
    [NR_MTTF] = {"mttf", TIME, "use s, min, h, d or y"},
    [NR_RATE] = {"rate", FREQUENCY, "write it as 0.24/y, 500FIT, 0.002/km/y or 300FIT/km"},
    [NR_MTTR] = {"mttr", TIME, "use s, min, h, d or y"},
    [NR_LENGTH] = {"length", DISTANCE, "use m, km, ft or mi"},
};

const char *nr_quantity_name(NrQuantity quantity)
{
    return quantities[quantity].name;
}

void nr_scale(mpq_ptr value, unsigned long times, unsigned long over)
{
    if (times == over)
        return;
    mpz_mul_ui(mpq_numref(value), mpq_numref(value), times);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), over);
    mpq_canonicalize(value);
}

static const Unit *find_unit(const char *word, gsize length)
{
    for (const Unit *unit = units; unit < units + G_N_ELEMENTS(units); unit++)
        for (const char *known = unit->words; *known; known = nr_skip_spaces(known)) {
            const char *start = known;
            while (*known && *known != ' ')
                known++;
            if ((gsize)(known - start) == length && g_ascii_strncasecmp(start, word, length) == 0)
                return unit;
        }
    return NULL;
}

static gboolean apply_simple_unit(const char *text, Dimension dimension, mpq_ptr value)
{
    gsize length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    const Unit *unit = find_unit(text, length);
    if (!unit || unit->dimension != dimension)
        return FALSE;
    nr_scale(value, unit->times, unit->over);
    return TRUE;
}

/* The state of reading a unit such as "/km/y", "FIT/km" or "cuts per 1000 km per year". */
typedef struct {
    gboolean dividing;
    guint n_times, n_distances;
} RateUnit;

static gboolean apply_rate_word(RateUnit *rate, const Unit *unit, mpq_ptr value)
{
    if (unit->dimension == PER) {
        rate->dividing = TRUE;
        return TRUE;
    }
    if (rate->dividing != (unit->dimension == TIME || unit->dimension == DISTANCE))
        return FALSE;
    if (rate->dividing)
        nr_scale(value, unit->over, unit->times);
    else
        nr_scale(value, unit->times, unit->over);
    rate->n_times += unit->dimension == TIME || unit->dimension == FREQUENCY;
    rate->n_distances += unit->dimension == DISTANCE;
    return TRUE;
}

/* Nobody means "per 1 km" by "per 1.000 km" or "per 1,000 km", whatever the decimal mark. */
static gboolean is_thousands(const char *text)
{
    return (*text == '.' || *text == ',') && g_str_has_prefix(text + 1, "000") &&
           !g_ascii_isdigit(text[strlen(",000")]);
}

static gboolean scan_factor(const char **cursor, mpq_ptr factor)
{
    enum {
        MAX_GROUPS = 4
    };
    const gsize n_digits = strspn(*cursor, "0123456789");
    if (n_digits > 3 || !is_thousands(*cursor + n_digits))
        return nr_scan_decimal(cursor, NR_MARK_POINT, factor, NULL);
    mpq_set_ui(factor, strtoul(*cursor, NULL, 10), 1);
    *cursor += n_digits;
    for (guint i = 0; i < MAX_GROUPS && is_thousands(*cursor); i++, *cursor += strlen(",000"))
        nr_scale(factor, 1000, 1);
    return TRUE;
}

static gboolean apply_rate_factor(const RateUnit *rate, const char **cursor, mpq_ptr value)
{
    mpq_t factor;
    mpq_init(factor);
    const gboolean ok = scan_factor(cursor, factor) && mpq_sgn(factor) > 0;
    if (ok && rate->dividing)
        mpq_div(value, value, factor);
    else if (ok)
        mpq_mul(value, value, factor);
    mpq_clear(factor);
    return ok;
}

/* Moves past what may stand between the units of a product, as in "/(km*y)". */
static const char *skip_joiners(const char *text)
{
    static const char dot[] = "\u00b7";
    text += strspn(text, " ()*-");
    return g_str_has_prefix(text, dot) ? nr_skip_spaces(text + strlen(dot)) : text;
}

/* A factor may open a column's unit, as in "1/y", and follow a division, as in "/100km". */
static gboolean apply_rate_unit(const char *text, RateUnit *rate, gboolean factor_may_follow,
                                mpq_ptr value)
{
    enum {
        MAX_PIECES = 12
    };
    for (guint pieces = 0; *(text = skip_joiners(text)); pieces++) {
        if (pieces == MAX_PIECES)
            return FALSE;
        if (g_ascii_isdigit(*text)) {
            if (!factor_may_follow || !apply_rate_factor(rate, &text, value))
                return FALSE;
            factor_may_follow = FALSE;
            continue;
        }
        gsize length = 1;
        while (g_ascii_isalpha(*text) && g_ascii_isalpha(text[length]))
            length++;
        const Unit *unit = find_unit(text, length);
        if (!unit || !apply_rate_word(rate, unit, value))
            return FALSE;
        factor_may_follow = unit->dimension == PER;
        text += length;
    }
    return rate->n_times == 1 && rate->n_distances <= 1;
}

/* The divisor of a quotient takes the unit after it along: "2/1000km/y" is 0.002/km/y. */
static gboolean begins_with_divisor(const char *text)
{
    const Unit *unit = find_unit(text, strcspn(text, " /"));
    return unit && (unit->dimension == TIME || unit->dimension == DISTANCE);
}

static gboolean check_range(NrQuantity quantity, mpq_srcptr value, GError **error)
{
    const gboolean is_share = quantities[quantity].dimension == SHARE;
    if (mpq_sgn(value) < 0)
        return nr_input_error(error, "is negative; %s",
                              is_share ? "a probability lies from 0 to 1" : "write 0 or more");
    if (is_share && mpq_cmp_ui(value, 1, 1) > 0)
        return nr_input_error(error, "is above 1; a probability lies from 0 to 1, and a "
                                     "percentage needs its %% sign");
    return TRUE;
}

gboolean nr_parse_quantity(NrQuantity quantity, const NrSpelling *spelling, mpq_ptr value,
                           gboolean *per_length, GError **error)
{
    const Dimension dimension = quantities[quantity].dimension;
    const char *unit = spelling->text;
    const gboolean small = dimension == SHARE && !strchr(unit, '/');
    gboolean quotient = FALSE;
    if (!nr_scan_number(&unit, small ? NR_MARK_EITHER : spelling->mark, value, &quotient, error))
        return FALSE;
    unit = nr_skip_spaces(unit);
    const gboolean from_column = !*unit && spelling->column_unit;
    if (from_column)
        unit = spelling->column_unit;
    if (!*unit && quantity == NR_RATE)
        return nr_input_error(error, "has no unit; %s", quantities[quantity].advice);

    RateUnit rate = {.dividing = quotient && !from_column && begins_with_divisor(unit)};
    const gboolean known = quantity == NR_RATE
                               ? apply_rate_unit(unit, &rate, from_column, value)
                               : !*unit || apply_simple_unit(unit, dimension, value);
    if (!known)
        return nr_input_error(error, "has the unknown unit '%s'%s; %s", NR_SHOW(unit),
                              from_column ? " from its header" : "", quantities[quantity].advice);
    *per_length = rate.n_distances > 0;
    return check_range(quantity, value, error);
}

gboolean nr_continues_quantity(NrQuantity quantity, const char *word)
{
    const Unit *unit = find_unit(word, *word == '/' ? 1 : strcspn(word, "/"));
    return unit && (quantity == NR_RATE || unit->dimension == quantities[quantity].dimension);
}

static gboolean parse_duration(const char *text, mpq_ptr seconds, GError **error)
{
    gboolean quotient = FALSE;
    if (!nr_scan_number(&text, NR_MARK_POINT, seconds, &quotient, error))
        return FALSE;
    if (!apply_simple_unit(nr_skip_spaces(text), TIME, seconds))
        return nr_input_error(error, "needs a unit of time; %s", quantities[NR_MTTR].advice);
    nr_scale(seconds, 3600, 1);
    return check_range(NR_MTTR, seconds, error);
}

gboolean netrel_parse_duration(const char *text, mpq_ptr seconds, GError **error)
{
    if (parse_duration(text, seconds, error))
        return TRUE;
    g_prefix_error(error, "'%s' ", NR_SHOW(text));
    return FALSE;
}
