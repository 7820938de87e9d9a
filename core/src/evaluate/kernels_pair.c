/* The kernels for vectors of two doubles: those of ARM's NEON, of WebAssembly and of SSE2. */
#include "evaluate/kernels.h"

#ifdef __GNUC__
enum { LANES = 2 };
#include "evaluate/lanes.h"

static inline bool all_inside(lanes t, double from, double to)
{
    return spl_is_inside(t[0], from, to) && spl_is_inside(t[1], from, to);
}

static inline void store_rows(double *rows, const lanes *columns, size_t width)
{
    SPL_UNROLLED
    for (size_t i = 0; i < 2 * width; i += 2) {
        lanes first = columns[i % width], second = columns[(i + 1) % width];
        store(rows + i, (lanes){first[i >= width], second[i + 1 >= width]});
    }
}

#include "evaluate/lanes_table.h"

#include "evaluate/sample_loop.h"
#include "evaluate/table_loop.h"

const spl_kernels spl_pair_kernels = {sample_patch, tabulate, space_evenly};
#endif
