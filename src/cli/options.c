#include "cli/options.h"

enum {
    REPORTING = CLI_REPORT | CLI_SUPPLY,
    EVERY_NODE = CLI_PAIRS | CLI_SUPPLY, /* these take no targets */
    SOLVING = CLI_EVAL | REPORTING | CLI_PAIRS | CLI_CASE,
    LISTING = CLI_CUTS | CLI_PATHS,
    COMPUTING = SOLVING | LISTING | CLI_FORMULA | CLI_POLYNOMIAL,
    READING = COMPUTING | CLI_CONVERT,
    LIMITED = COMPUTING | CLI_SUITE,
    SEARCHING = CLI_CUTS | CLI_CASE,
    ANSWERING = COMPUTING & ~CLI_CASE,
    WRITING = ANSWERING | CLI_CONVERT | CLI_GENERATE,
};

static const CliOption options[N_OPTIONS] = {
    [OPT_SOURCE] = {"source", "NODE", READING,
                    "the source, in place of the file's; repeat it for several, any of which will "
                    "do",
                    's', TRUE},
    [OPT_TARGET] =
        {"target", "NODE", READING & ~EVERY_NODE,
         "the target, in place of the file's; repeat it for several, all of which must be reached",
         't', TRUE},
    [OPT_ALL_TERMINAL] = {"all-terminal", NULL, READING & ~EVERY_NODE,
                          .help = "every node that is no source is a target"},
    [OPT_DOWN] = {"down", "NAME", READING,
                  "what if this link, node:NAME or group:NAME has failed; repeatable",
                  .repeats = TRUE},
    [OPT_UP] = {"up", "NAME", READING, "what if it cannot fail; repeatable", .repeats = TRUE},
    [OPT_IN_SERVICE] = {"in-service", "NAME", READING,
                        "take this link as in service, whatever the file says; repeatable; here "
                        "and above, * and ? make a pattern",
                        .repeats = TRUE},
    [OPT_CAN_FAIL] = {"can-fail", NULL, COMPUTING,
                      .help = "leave out of the components whatever fails with probability 0"},
    [OPT_DEMAND] = {"demand", "AMOUNT", COMPUTING & ~EVERY_NODE,
                    .help = "Q is the probability that less than this can flow to the target; "
                            "every link needs a capacity"},
    [OPT_FORMAT] =
        {"format", "FORMAT", READING,
         .help = "read FILE as rel, csv, xlsx, gml, graphml, dot, json, geojson, epanet, "
                 "matpower, psse, pandapower or sndlib, where its content and extension mislead"},
    [OPT_ENCODING] = {"encoding", "NAME", READING,
                      .help = "the code page of a FILE that is not Unicode, as in windows-1250"},
    [OPT_IGNORE_COLUMN] = {"ignore-column", "NAME", READING,
                           "read FILE as if this column or attribute were not there; repeatable",
                           .repeats = TRUE},
    [OPT_COLUMNS] =
        {"columns", "NAMES", READING,
         .help =
             "the columns of a list or table without a header, as in from,to,work; - skips one"},
    [OPT_NODES] = {"nodes", "FILE", READING,
                   .help =
                       "a table of the nodes' data, such as fail, load, customers, lat and lon"},
    [OPT_SHEET] = {"sheet", "NAME", READING, .help = "the workbook's sheet of links"},
    [OPT_NODES_SHEET] =
        {"nodes-sheet", "NAME", READING,
         .help = "the sheet of nodes, in the workbook that --nodes names or else in the network's"},
    [OPT_DIRECTED] = {"directed", NULL, READING, .help = "take every link as one-way"},
    [OPT_UNDIRECTED] = {"undirected", NULL, READING, .help = "take every link as two-way"},
    [OPT_MERGE_REVERSE] = {"merge-reverse", NULL, READING,
                           .help = "take 'u v' and 'v u' as one link listed twice"},

    [OPT_FAIL] = {NULL, "P", READING, "short for --link fail=P", 'q', TRUE},
    [OPT_LINK] =
        {"link", "KEY=VALUE", READING,
         "data for each link without its own: fail, work, mttf, mttr, rate, length, "
         "capacity, group or in_service; {NAME} in VALUE stands for that column or attribute, and "
         "'KEY=VALUE if COLUMN=WORD' is for just those links; from={NAME} and to={NAME} name the "
         "columns of the ends; repeatable",
         .repeats = TRUE},
    [OPT_NODE] = {"node", "KEY=VALUE", READING, "the same for each node", .repeats = TRUE},
    [OPT_GROUP] = {"group", "KEY=VALUE", READING, "the same for each group", .repeats = TRUE},
    [OPT_MISSION_TIME] = {"mission-time", "TIME", READING,
                          .help = "how long parts with a rate or mttf and no mttr must last, as "
                                  "in 1y"},

    [OPT_COUNT] = {"count", NULL, LISTING | CLI_FORMULA,
                   .help = "only count them; with --json or --csv, cuts and paths by order too"},
    [OPT_MAX_ORDER] = {"max-order", "K", LISTING | CLI_CASE,
                       .help = "only sets of at most K components"},
    [OPT_TOP] = {"top", "N", CLI_CUTS | CLI_REPORT | EVERY_NODE,
                 .help = "the N most probable cuts, or the N worst pairs or load points"},
    [OPT_MCV] = {"mcv", NULL, CLI_CUTS,
                 .help = "show the nodes still reached, in place of the components"},
    [OPT_LOST] = {"lost", NULL, CLI_CUTS,
                  .help = "with each cut, the nodes that it leaves unreached"},
    [OPT_ALL_PAIRS] = {"all-pairs", NULL, SEARCHING,
                       .help = "each minimal cut of any pair of nodes, once"},
    [OPT_ALL_TARGETS] = {"all-targets", NULL, SEARCHING,
                         .help = "the cuts of every node, from the source"},

    [OPT_ONLY] = {"only", "PATTERN", CLI_SUITE,
                  "run only the cases whose name fits, as in 'grid-*'; repeatable",
                  .repeats = TRUE},
    [OPT_UPDATE] = {"update", NULL, CLI_SUITE,
                    .help = "record today's results in the suite; max_unreliability and min_order "
                            "stay"},
    [OPT_JUNIT] = {"junit", "FILE", CLI_SUITE, .help = "also write JUnit XML to FILE"},

    [OPT_METHOD] = {"method", "NAME", SOLVING | CLI_POLYNOMIAL,
                    .help = "auto (the default), ie, sdp, mcv or decomp"},
    [OPT_VERIFY] = {"verify", NULL, SOLVING, .help = "compute by two methods, and compare"},
    [OPT_ACCURACY] = {"accuracy", "KIND", SOLVING,
                      .help = "exact: the fraction, however long it takes; auto (the default for "
                              "text, Markdown, HTML and supply): the fraction where that is quick, "
                              "else 12 digits, and past a limit proven bounds"},
    [OPT_FLOAT] = {"float", NULL, SOLVING,
                   .help = "12 significant digits in place of a fraction; faster"},
    [OPT_BOUNDS] = {"bounds", "GAP", SOLVING,
                    .help = "stop at proven bounds with upper-lower <= GAP*lower; for networks "
                            "too large to solve exactly"},

    [OPT_THREADS] = {"threads", "N", LIMITED, .help = "use N threads (default: all cores)"},
    [OPT_MAX_MEMORY] = {"max-memory", "SIZE", LIMITED,
                        .help = "as in 500M or 4G (default: 3/4 of what is available)"},
    [OPT_TIMEOUT] = {"timeout", "TIME", LIMITED, .help = "as in 30s or 5min (default: none)"},
    [OPT_CHECKPOINT] = {"checkpoint", "FILE", CLI_EVAL | CLI_PAIRS,
                        .help = "keep finished work in FILE, and go on from there if it exists"},

    [OPT_OUTPUT] = {"output", "FILE", WRITING,
                    "write to FILE, in the format that its extension names", .letter = 'o'},
    [OPT_TO] = {"to", "FORMAT", WRITING & ~CLI_GENERATE, .help = "write FORMAT:"},
    [OPT_JSON] = {"json", NULL, ANSWERING, .help = "short for --to json: one JSON object"},
    [OPT_CSV] = {"csv", NULL, LISTING | CLI_POLYNOMIAL | CLI_PAIRS | REPORTING,
                 .help = "short for --to csv"},
    [OPT_FRACTION] = {"fraction", NULL, SOLVING & ~CLI_CASE,
                      .help = "show exact fractions, however long"},
    [OPT_GOAL] = {"goal", "SHARE", REPORTING,
                  .help = "say whether this availability, as in 99.999%, is met, and by how much"},
    [OPT_HELP] = {"help", NULL, WRITING | CLI_SUITE, "show this help", .letter = 'h'},
};

static const char *const sections[N_OPTIONS] = {
    [OPT_SOURCE] = "Network", [OPT_FAIL] = "Failure data", [OPT_COUNT] = "Selection",
    [OPT_ONLY] = "Cases",     [OPT_METHOD] = "Method",     [OPT_THREADS] = "Limits",
    [OPT_OUTPUT] = "Output",
};

const CliConflict cli_conflicts[] = {
    {OPT_DIRECTED, OPT_UNDIRECTED, "choose one"},
    {OPT_DIRECTED, OPT_MERGE_REVERSE, "only two-way links can be listed twice"},
    {OPT_FLOAT, OPT_BOUNDS, "choose rounded values or proven bounds"},
    {OPT_VERIFY, OPT_BOUNDS, "bounds give no fraction to compare"},
    {OPT_CHECKPOINT, OPT_BOUNDS, "bounds have no finished work to keep"},
    {OPT_FRACTION, OPT_FLOAT, "a rounded result has no fraction"},
    {OPT_FRACTION, OPT_BOUNDS, "bounds have no fraction"},
    {OPT_COUNT, OPT_MCV, "a count shows no cuts"},
    {OPT_COUNT, OPT_LOST, "a count shows no cuts"},
    {OPT_ALL_PAIRS, OPT_ALL_TARGETS, "choose one"},
    {OPT_ALL_PAIRS, OPT_SOURCE, "for the cuts from one source use --all-targets"},
    {OPT_ALL_PAIRS, OPT_TARGET, "every node is a target then"},
    {OPT_ALL_TARGETS, OPT_TARGET, "every node is a target then"},
    {OPT_ALL_TERMINAL, OPT_TARGET, "every node that is no source is a target then"},
    {OPT_DEMAND, OPT_ALL_PAIRS, "a demand goes to one target"},
    {OPT_DEMAND, OPT_ALL_TARGETS, "a demand goes to one target"},
    {OPT_ALL_TERMINAL, OPT_ALL_PAIRS, "choose one"},
    {OPT_ALL_TERMINAL, OPT_ALL_TARGETS, "choose one"},
    {OPT_JSON, OPT_CSV, "choose one format"},
    {OPT_JSON, OPT_TO, "choose one format"},
    {OPT_CSV, OPT_TO, "choose one format"},
    {.reason = NULL},
};

const CliOption *cli_option(const CliHooks *hooks, guint id)
{
    if (id < N_OPTIONS)
        return &options[id];
    return id - N_OPTIONS < hooks->n_extra_options ? &hooks->extra_options[id - N_OPTIONS] : NULL;
}

const char *cli_option_section(guint id)
{
    if (id < N_OPTIONS)
        return sections[id];
    return id == N_OPTIONS ? "This program only" : NULL;
}

char *cli_option_spelling(const CliOption *option)
{
    return option->letter ? g_strdup_printf("-%c", option->letter)
                          : g_strconcat("--", option->name, NULL);
}
