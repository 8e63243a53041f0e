/* The exact probability of a core's diagram, and its derivatives, in time linear in the nodes. */
#pragma once

#include "engine/circuit.h"
#include "engine/sdp/diagram.h"

/* Fills in what the core asks for. Errors are left in its budget. */
gboolean nr_diagram_evaluate(const NrDiagram *diagram, const NrCircuitCore *core);
