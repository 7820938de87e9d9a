/* One line of a table, cut into cells. */
#ifndef SPL_FORMATS_TABLE_ROW_H
#define SPL_FORMATS_TABLE_ROW_H

#include <stdint.h>

#include "formats/text.h"

enum { SPL_MOST_CELLS = 64 };

typedef struct spl_cell {
    spl_text text; /* Without its quotes and blanks. */
    double value;
    char mark;     /* The decimal mark, or 0. */
    bool doubtful; /* The mark could as well set off thousands, as in 1,234. */
} spl_cell;

typedef struct spl_row {
    size_t count;     /* Up to the last cell that is not empty. Only the first are kept. */
    uint64_t numbers; /* A bit for each cell that is a number. */
    uint64_t garbled; /* And for each that has neither a number nor a letter, or is NaN. */
    spl_cell cells[SPL_MOST_CELLS];
} spl_row;

/* The separator ' ' stands for any run of blanks. */
void spl_split_row(spl_text line, char separator, spl_row *row);

static inline size_t spl_count_bits(uint64_t bits)
{
    size_t count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

#endif
