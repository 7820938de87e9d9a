/* The steps of table_loop.h that AVX-512 does in its own way, as the other instruction sets do
 * them. */

/* Lane j of column i gets from[indexes[j] + i]. The width is even. */
SPL_SPECIALISED void gather_rows(const double *from, const size_t *indexes, size_t width,
                                 lanes *columns)
{
    SPL_UNROLLED
    for (size_t i = 0; i < width; i++)
        columns[i] = gather(from + i, indexes);
}

/* Whether `quotient` holds for the differences of t and of knots that lie within `extent` of it. */
static inline bool suits_quotient(lanes t, double extent)
{
    (void)t;
    (void)extent;
    return true;
}

static inline lanes quotient(lanes dividend, lanes divisor)
{
    return dividend / divisor;
}
