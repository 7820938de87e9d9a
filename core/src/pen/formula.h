/* Making the formula of a curved piece. */
#ifndef SPL_PEN_FORMULA_H
#define SPL_PEN_FORMULA_H

#include "offset/regular_pieces.h"
#include "pen/pen.h"

/* The count of the numbers in its three arrays. */
size_t spl_formula_size(const spl_pen_formula *formula);

/* Points a formula at those arrays, which lie one after another. */
void spl_place_formula(spl_pen_formula *formula, const double *numbers);

/* The size of a cubic's formula. That of a conic is less. */
enum { SPL_SMALL_FORMULA_SIZE = 24 };

/*
 * From the Bézier points, in the pen's unit, of a quadratic or a cubic, or with `weights` of a
 * conic. It is placed in `numbers`. Gives false if the span may have a cusp, or has uneven weights.
 */
bool spl_make_small_formula(const spl_pen *pen, const spl_xy *points, const double *weights,
                            size_t degree, double numbers[SPL_SMALL_FORMULA_SIZE],
                            spl_pen_formula *result);

/* From a regular piece and its direction, on the scratch stack. Fails with SPL_OVERFLOW. */
bool spl_make_formula(spl_context *context, const spl_pen *pen, const spl_piece *piece,
                      const spl_hodograph *hodograph, spl_pen_formula *result);

#endif
