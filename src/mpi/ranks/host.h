/* The ranks on one host share it. */
#pragma once

#include "mpi/task.h"

/* This rank's part of the cores and memory that `netrel` would use. All ranks call it together. */
Allowance host_share(void);
