/* The formats of a table. */
#include "reply/table.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "reply/write.h"

/* Clients and proxies refuse much longer header lines. */
enum { LONGEST_HEADER = 15000 };

/* Raw rows are put together this many numbers at a time, so that they stay in the cache. */
enum { BLOCK_NUMBERS = 1500 };

/* Columns first, and then each order of derivative. */
static api_column column_at(const api_table *table, size_t index)
{
    if (index < table->column_count)
        return table->columns[index];
    api_column column = table->derivatives;
    column.values += (index - table->column_count) * table->rows * column.width;
    return column;
}

static const double *values_of(const api_table *table, const api_column *column)
{
    return column->values ? column->values : table->t;
}

static void put_lists(const api_table *table, api_node *out)
{
    api_node *parent = out;
    for (size_t c = 0; c < table->column_count + table->order; c++) {
        api_column column = column_at(table, c);
        if (c == table->column_count)
            parent = api_put_list(out, "derivatives");
        const double *values = values_of(table, &column);
        if (column.naming == API_SCALAR)
            api_put_numbers(parent, column.key, values, table->rows);
        else
            api_put_sparse(parent, column.key, values, table->sparse, table->rows, column.width);
    }
}

static void write_names(api_buffer *buffer, const api_table *table, char closer)
{
    for (size_t c = 0; c < table->column_count + table->order; c++) {
        api_column column = column_at(table, c);
        for (size_t i = 0; i < column.width; i++) {
            if (c < table->column_count)
                api_print(buffer, column.name);
            else
                api_printf(buffer, "d%zu", c - table->column_count + 1);
            if (column.naming == API_QUATERNION || (column.naming == API_AXES && column.width <= 3))
                api_write(buffer, &"xyzw"[i], 1);
            else if (column.naming != API_SCALAR)
                api_printf(buffer, "%c%zu", column.naming == API_AXES ? 'x' : 'N', i);
            api_print(buffer, ",");
        }
    }
    api_close_run(buffer, closer);
}

static size_t row_width(const api_table *table)
{
    size_t width = 0;
    for (size_t c = 0; c < table->column_count + table->order; c++)
        width += column_at(table, c).width;
    return width;
}

static void write_csv(api_buffer *body, const api_table *table)
{
    api_expect_text(body, table->rows * row_width(table));
    write_names(body, table, '\n');
    for (size_t j = 0; j < table->rows && api_ok(body->call); j++) {
        for (size_t c = 0; c < table->column_count + table->order; c++) {
            api_column column = column_at(table, c);
            api_write_run(body, values_of(table, &column) + j * column.width, column.width);
        }
        api_close_run(body, '\n');
    }
}

/* Copies `count` items of `width` numbers into rows that are `stride` bytes apart. */
static inline void interleave(const double *restrict items, size_t count, size_t width, size_t size,
                              size_t stride, char *restrict rows)
{
#pragma GCC unroll 4
    for (size_t j = 0; j < count; j++)
        for (size_t i = 0; i < width; i++) {
            double value = items[j * width + i];
            float single = (float)value;
            char *place = rows + j * stride + i * size;
            if (size == sizeof single)
                memcpy(place, &single, sizeof single);
            else
                memcpy(place, &value, sizeof value);
        }
}

static inline void place_column(const double *items, size_t count, size_t width, size_t size,
                                size_t stride, char *rows)
{
    /* A constant width turns each item into one or two moves. */
    if (width == 1)
        interleave(items, count, 1, size, stride, rows);
    else if (width == 2)
        interleave(items, count, 2, size, stride, rows);
    else if (width == 3)
        interleave(items, count, 3, size, stride, rows);
    else
        interleave(items, count, width, size, stride, rows);
}

/* 1 if the single at this index is not finite, and else 0. */
static unsigned misfit_at(const char *singles, size_t index)
{
    float single;
    memcpy(&single, singles + index * sizeof single, sizeof single);
    return !(fabsf(single) <= FLT_MAX);
}

/* Both halves at once, since one sum that waits for each vector in turn would be slower. */
static bool are_finite(const char *singles, size_t count)
{
    unsigned misfits = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < (count + 1) / 2; i++)
        misfits += misfit_at(singles, i) | misfit_at(singles, count / 2 + i);
    return misfits == 0;
}

/* Writes `count` rows from row `first`, in numbers of `size` bytes. Gives whether all fit. */
static bool write_block(const api_table *table, size_t first, size_t count, size_t size, char *rows)
{
    size_t width = row_width(table), stride = width * size;
    char *place = rows;
    bool fit = true;
    for (size_t c = 0; c < table->column_count + table->order; c++) {
        api_column column = column_at(table, c);
        const double *values = values_of(table, &column) + first * column.width;
        if (size == sizeof(float)) {
            place_column(values, count, column.width, sizeof(float), stride, place);
        } else {
            place_column(values, count, column.width, sizeof(double), stride, place);
            for (size_t i = 0; i < count * column.width; i++)
                fit &= isfinite(values[i]) != 0;
        }
        place += column.width * size;
    }
    return size == sizeof(float) ? are_finite(rows, count * width) : fit;
}

static bool write_floats(api_call *call, const api_table *table, size_t size)
{
    write_names(&call->columns, table, '\0');
    if (call->columns.size > LONGEST_HEADER)
        return api_refuse(call, "limit", "format",
                          "The names of %zu columns would not fit in a header. Ask for \"csv\" or "
                          "\"json\".",
                          row_width(table));
    size_t width = row_width(table), stride = width * size, block = 1 + BLOCK_NUMBERS / width;
    char *rows = api_room(&call->body, table->rows * stride);
    for (size_t j = 0; rows && j < table->rows && api_charge(call, block * width); j += block) {
        size_t count = table->rows - j < block ? table->rows - j : block;
        if (!write_block(table, j, count, size, rows + j * stride))
            return api_refuse(call, "overflow", "format",
                              "A value does not fit in this format. Ask for \"f64\", or scale the "
                              "curve down.");
    }
    if (!api_ok(call))
        return false;
    api_wrote(&call->body, rows + table->rows * stride);
    call->rows = table->rows;
    return true;
}

bool api_give_table(api_call *call, const api_table *table, api_format format, api_node *out)
{
    if (format == API_JSON) {
        put_lists(table, out);
        return true;
    }
    const char *type = format == API_CSV ? "text/csv; charset=utf-8" : "application/octet-stream";
    if (!api_open_file(call, type, "format"))
        return false;
    if (format != API_CSV)
        return write_floats(call, table, format == API_F32 ? sizeof(float) : sizeof(double));
    write_csv(&call->body, table);
    return true;
}
