/* The kernels for any processor, one parameter at a time. */
#include "evaluate/lanes_scalar.h"

#include "evaluate/lanes_table.h"

#include "evaluate/sample_loop.h"
#include "evaluate/table_loop.h"

const spl_kernels spl_scalar_kernels = {sample_patch, tabulate, space_evenly};
