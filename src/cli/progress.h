/* The words of the line of progress. */
#pragma once

#include <netrel/options.h>

/* What the estimate remembers of the present stage. All zero at first. */
typedef struct {
    char name[64];
    double first_seconds, first_fraction, last_fraction;
} CliStage;

/* "summing, 40%, about 12 s left", at SECONDS from the start. Free with g_free(). */
char *cli_describe_progress(CliStage *stage, const NetrelProgress *progress, double seconds);
