// The whole runtime as one unit, so that the compiler can inline across its parts. Each part uses
// only those before it, and what runtime.h declares.
#define _GNU_SOURCE
#include "runtime.h"

#include "values/memory.c"
#include "values/buffer.c"
#include "values/strings.c"
#include "values/comparison.c"
#include "values/arrays.c"
#include "values/tables.c"
#include "values/aggregates.c"
#include "values/numerals.c"
#include "values/text.c"

#include "input/json.c"
#include "input/description.c"

#include "simulation/errors.c"
#include "simulation/random.c"
#include "simulation/messages.c"
#include "simulation/timeline.c"
#include "simulation/ties.c"
#include "simulation/batch.c"
#include "simulation/actors.c"
#include "simulation/tells.c"

#include "input/admit.c"
#include "input/stimuli.c"
#include "input/job.c"
#include "input/sends.c"
#include "input/options.c"

#include "simulation/scheduler.c"
#include "simulation/trace.c"
#include "simulation/hooks.c"
#include "simulation/run.c"
#include "main.c"
