#include "write/report/measures.h"

const NrMeasureText nr_measure_texts[NR_MEASURE_COUNT] = {
    [NETREL_MEASURE_BIRNBAUM] = {"birnbaum", "Birnbaum", "Q1 - Q0",
                                 "The chance that it alone decides whether the target is reached."},
    [NETREL_MEASURE_CRITICALITY] = {"criticality", "Criticality", "q (Q1 - Q0) / Q",
                                    "The share of Q that would go if it never failed. Many tools "
                                    "call this Fussell-Vesely."},
    [NETREL_MEASURE_DIAGNOSIS] = {"diagnosis", "Diagnosis", "q Q1 / Q",
                                  "The chance that it is down when the target is cut off. Some "
                                  "tools call this Fussell-Vesely."},
    [NETREL_MEASURE_RAW] = {"raw", "RAW", "Q1 / Q",
                            "Risk achievement worth: how many times larger Q is while it is down."},
    [NETREL_MEASURE_RRW] = {"rrw", "RRW", "Q / Q0",
                            "Risk reduction worth: how many times smaller Q would be if it never "
                            "failed."},
};

const char *nr_component_kind_name(const NetrelNetwork *network, guint component)
{
    static const char *const names[] = {[NETREL_COMPONENT_LINK] = "link",
                                        [NETREL_COMPONENT_NODE] = "node",
                                        [NETREL_COMPONENT_GROUP] = "group"};
    return names[netrel_network_component_kind(network, component)];
}
