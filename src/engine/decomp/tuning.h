/* The constants that decide how hard decomp plans, when it skips and when it gives up. None of them
 * can make an answer wrong. Work is counted, never timed, in about nanoseconds on one core. */
#pragma once

/* Planning */

/* The search for a plan may take this share of the work that the plan will. On grids, power and
 * water networks a longer one costs more than it gains. */
#define NR_SEARCH_SHARE 0.06
/* Annealing gains little after this. */
#define NR_LONGEST_SEARCH 2e10
/* A threshold mostly makes a good plan needless, so a run that may skip starts with a short one. */
#define NR_FIRST_SEARCH_WHEN_SKIPPING 5e6
/* A new search starts over, so only one this many times as long is likely to do better. */
#define NR_LONGER_SEARCH 4
/* A long search seldom brings a plan of the first cost within reach, and never one of the second.
 * So each gets a short one, and the refusal comes within seconds. */
#define NR_DOUBTFUL_COST 1e14
#define NR_DOUBTFUL_SEARCH 2e9
#define NR_HOPELESS_COST 1e16
#define NR_HOPELESS_SEARCH 2e8
/* Under a threshold, tables seldom grow past two to this many states, however wide they are. */
#define NR_THINNED_STATES 20
/* The way up and back down a plan costs about this many times the way up. */
#define NR_GRADIENT_PASSES 3
/* A join holds its larger table, a sorted copy of that, and its result. */
#define NR_TABLES_IN_A_JOIN 3
/* Estimates can be off by a factor of ten, and more with arcs. So one decides alone only when it is
 * this many times above or below a limit. */
#define NR_MARGIN_OF_ERROR 50

/* With arcs a pass takes about this many times what the plan expects: it has more states, and each
 * is slower to edit. */
#define NR_ARC_SLOWDOWN 8
/* What a measured operation takes beyond the plan's figure: the rehearsal's own share, and tables
 * that miss the cache. With arcs, the slower edits too. */
#define NR_FURTHER_KEY_WORK 50
#define NR_FURTHER_ARC_KEY_WORK 200

/* With votes sdp may be far quicker, so it gets its turn after some twenty seconds of a pass. */
#define NR_VOTES_EFFORT 2e10

/* Skipping */

/* High enough for the first pass to be quick at any width. */
#define NR_FIRST_THRESHOLD 1e-5
/* Sizes are plain doubles, which underflow a little below this. */
#define NR_LOWEST_THRESHOLD 1e-290
/* A plan below the first cost, plus the second for each link, is done sooner than a threshold is
 * found. */
#define NR_COST_WORTH_A_THRESHOLD 2e7
#define NR_COST_OF_A_SPARSE_LINK 5e3
/* Importances give up their 12 digits only to save more work than this. */
#define NR_WORK_WORTH_DIGITS 4e8
/* A pass with fewer operations than this share of the plan's cost serves to learn how the skipped
 * weight falls, and is followed by one whose threshold is lower by the probing step at most. */
#define NR_PROBING_OPERATIONS_PER_COST 1e-3
#define NR_PROBING_STEP 1e-3
/* While a pass skips this much, its work grows almost as fast as the threshold falls. So the step
 * is short where nothing else bounds that work. */
#define NR_HEAVY_SKIPPING 0.05
#define NR_CAUTIOUS_STEP 0.2
/* Measured on grids and power networks: the work for each counted operation, and the power of the
 * threshold with which it grows. */
#define NR_WORK_PER_OPERATION 5
#define NR_WORK_POWER (-0.25)
/* What is skipped falls no slower than the threshold over this, since few more states lie at the
 * threshold once the tables fill. */
#define NR_MOST_CROWDING 25
/* Passes of less work show no trend yet. */
#define NR_TELLING_WORK 5e7
/* Work grows as a power of the accuracy, but that power falls from pass to pass. So a forecast
 * takes a share of the measured one, and no more than the second figure. */
#define NR_FORECAST_SHARE 0.8
#define NR_MOST_FORECAST_POWER 0.6
/* About three hours, in which the tables would also outgrow most machines. */
#define NR_HOPELESS_WORK 1e13

/* Residues */

/* A thread or rank takes moduli of its own only where it gets this many vectors of them. */
#define NR_VECTORS_FOR_A_BATCH 2
/* What batches may cost against plain integers, to get by with less memory; and to leave
 * checkpoints, of which there are then at least the third figure. */
#define NR_SLOWDOWN_FOR_MEMORY 10
#define NR_SLOWDOWN_FOR_CHECKPOINTS 4
#define NR_FEWEST_CHECKPOINTS 4

/* Precision */

/* After pairs of doubles, a gradient is tried with this many bits, and then with ever more. */
#define NR_FIRST_WIDE_PRECISION 256
#define NR_PRECISION_GROWTH 3
/* A wide weight has all its limbs in every table, and an exact one only at the root. So exact
 * weights of this many times the bits cost no more. */
#define NR_EXACT_ADVANTAGE 6
