/* The live functions of a space at one parameter after another, weights included. */
#ifndef SPL_EVALUATE_TABLE_H
#define SPL_EVALUATE_TABLE_H

#include "evaluate/locate.h"
#include "space/local.h"

typedef struct spl_table {
    const spl_space *space;
    spl_locator locator; /* Over the space's breaks. */
    size_t offset;       /* Of the locator's spans in the space's table. */
    size_t order;
    spl_local local;   /* The span last used. */
    double *values;    /* Room for its functions and their derivatives, without weights. */
    double *quotients; /* The same with weights. */
    spl_local *cache;  /* NULL, or one for each of the locator's spans, zeroed until it is used. */
    spl_mark mark;     /* The height of the scratch stack below `local`. */
} spl_table;

/* The functions alive at a place. Order r of function first + i is values[r·stride + i]. */
typedef struct spl_live {
    size_t first, count; /* Unrolled, so take an index modulo the space's size. */
    size_t stride;
    double *values; /* Valid until the table is read again. */
} spl_live;

/* Starts a table of derivatives up to `order`. It rewinds the scratch stack to here as it goes. */
bool spl_open_table(spl_context *context, const spl_space *space, size_t order, spl_table *table);

/* Makes `table->local` that of a span of the space's table. */
bool spl_select_span(spl_context *context, spl_table *table, size_t span);

/* Gives a table an index for parameters in no order, once its searches outnumber its spans. */
bool spl_index_if_useful(spl_context *context, spl_table *table);

/* The live functions at a place that the table's locator gave. Its `beyond` plays no part. */
bool spl_read_table(spl_context *context, spl_table *table, spl_place place, spl_live *live);

#endif
