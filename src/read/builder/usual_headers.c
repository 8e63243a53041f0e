#include "read/builder/usual_headers.h"

#include "base/words.h"

#include <string.h>

/* Each name is words in lower case, joined without spaces. A unit may follow it. */
static const struct {
    NrQuantity quantity;
    gboolean needs_unit; /* alone it could as well be something else, such as a count */
    const char *names;
} headers[] = {
    {NR_FAIL, FALSE,
     "for efor forcedoutagerate probabilityoffailure proboffailure failureprob failprob probfail "
     "failprobability outageprobability pfail pof unavail unavailability"},
    {NR_FAIL, TRUE, "downtime annualdowntime outagetime annualoutagetime"},
    {NR_WORK, FALSE, "uptime avail availability reliability probabilityofsuccess"},
    {NR_MTTF, FALSE,
     "mttf mtbf meantimetofailure meantimetofail meantimebetweenfailure meantimebetweenfailures "
     "timetofailure timebetweenfailures"},
    {NR_RATE, FALSE,
     "failurerate failurerates failrate faultrate outagerate breakrate burstrate hazardrate "
     "cutrate failurefrequency faultfrequency outagefrequency \u03bb lambda fit fits fitrate"},
    {NR_RATE, TRUE, "rate failures faults outages breaks bursts cuts"},
    {NR_MTTR, FALSE,
     "mttr repairtime meanrepairtime averagerepairtime avgrepairtime meantimetorepair "
     "timetorepair meantimetorestore meantimetorecover meantimetorecovery repairduration "
     "outageduration meanoutageduration restorationtime restoretime meandowntime mdt"},
    {NR_MTTR, TRUE, "repair"},
    {NR_LENGTH, FALSE, "linelength pipelength cablelength fibrelength fiberlength routelength"},
    {NR_LENGTH, TRUE, "length len distance dist"},
};

static gboolean is_unit_of(NrQuantity quantity, const char *unit)
{
    const NrSpelling spelling = {"0", unit, NR_MARK_POINT};
    mpq_t value;
    mpq_init(value);
    gboolean per_length = FALSE;
    const gboolean is_unit = nr_parse_quantity(quantity, &spelling, value, &per_length, NULL);
    mpq_clear(value);
    return is_unit;
}

/* What follows the first N_WORDS words of TITLE, as a unit: "_per_km_yr" gives "per km yr". */
static char *rest_as_unit(const char *title, char *const *words, guint n_words)
{
    for (guint i = 0; i < n_words; i++)
        title = strcasestr(title, words[i]) + strlen(words[i]);
    GString *unit = g_string_new(NULL);
    for (const char *at = title + strspn(title, " _-,:"); *at; at++) {
        if (unit->len > 0 && g_ascii_isupper(*at) && g_ascii_islower(at[-1]))
            g_string_append_c(unit, ' ');
        g_string_append_c(unit, *at == '_' ? ' ' : *at);
    }
    if (g_str_has_prefix(unit->str, "in "))
        g_string_erase(unit, 0, strlen("in "));
    return g_string_free(unit, FALSE);
}

/* NAME is the title's first words, and REST the others. A last "a" more often tells two columns
 * apart than stands for a year. */
static gboolean try_name(NrKey *key, const char *name, const char *rest)
{
    for (gsize i = 0; i < G_N_ELEMENTS(headers); i++) {
        if (!nr_is_listed(headers[i].names, name) || g_ascii_strcasecmp(rest, "a") == 0)
            continue;
        const NrQuantity quantity = headers[i].quantity;
        const gboolean is_fit = g_str_has_prefix(name, "fit");
        const char *given = *rest ? rest : key->unit;
        g_autofree char *unit = is_fit && !(given && strcasestr(given, "fit"))
                                    ? g_strconcat("FIT ", given, NULL)
                                    : g_strdup(given);
        if ((*rest || headers[i].needs_unit) && !(unit && is_unit_of(quantity, unit)))
            continue;
        key->implied_unit = g_steal_pointer(&unit);
        key->meaning = quantity;
        key->is_usual = TRUE;
        return TRUE;
    }
    return FALSE;
}

void nr_recognise_usual_header(NrKey *key, const char *title)
{
    enum {
        MAX_TITLE_BYTES = 100
    };
    if (strlen(title) > MAX_TITLE_BYTES)
        return;
    g_auto(GStrv) words = nr_header_words(title);
    for (guint n_words = g_strv_length(words); n_words > 0; n_words--) {
        g_autoptr(GString) name = g_string_new(NULL);
        for (guint i = 0; i < n_words; i++)
            g_string_append(name, words[i]);
        g_autofree char *rest = g_strstrip(rest_as_unit(title, words, n_words));
        /* In "Faults per km (1/yr)" the unit is the bracket and the words together. */
        g_autofree char *both = *rest && key->unit ? g_strconcat(key->unit, " ", rest, NULL) : NULL;
        if (try_name(key, name->str, both ? both : rest))
            return;
    }
}
