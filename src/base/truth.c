#include "base/truth.h"

#include <string.h>

/* Each pair is a no and a yes, without spaces, hyphens and underscores. */
static const char *const words[][2] = {
    {"0", "1"},
    {"false", "true"},
    {"no", "yes"},
    {"n", "y"},
    {"f", "t"},
    {"off", "on"},
    {"outofservice", "inservice"},
    {"notinservice", "inservice"},
    {"disabled", "enabled"},
    {"inactive", "active"},
    {"falsch", "wahr"},
    {"nein", "ja"},
    {"faux", "vrai"},
    {"non", "oui"},
    {"falso", "verdadero"},
    {"falso", "vero"},
    {"falso", "verdadeiro"},
    {"onwaar", "waar"},
    {"nee", "ja"},
};

NrTruth nr_parse_truth(const char *text)
{
    if ((text[0] == '0' || text[0] == '1') && (text[1] == '.' || text[1] == ',') &&
        !text[2 + strspn(text + 2, "0")])
        return text[0] == '1' ? NR_TRUTH_YES : NR_TRUTH_NO;
    char folded[sizeof "notinservice"];
    gsize length = 0;
    for (; *text; text++) {
        if (length > 0 && strchr(" -_", *text))
            continue;
        if (length + 1 == sizeof folded)
            return NR_TRUTH_UNKNOWN;
        folded[length++] = g_ascii_tolower(*text);
    }
    folded[length] = '\0';
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        for (NrTruth truth = NR_TRUTH_NO; truth <= NR_TRUTH_YES; truth++)
            if (g_str_equal(words[i][truth], folded))
                return truth;
    return NR_TRUTH_UNKNOWN;
}
