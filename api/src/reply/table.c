/* The formats of a table. */
#include "reply/table.h"

#include <math.h>
#include <string.h>

#include "reply/write.h"
#include "request/operation.h"

/* Clients and proxies refuse much longer header lines. */
enum { LONGEST_HEADER = 15000 };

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

bool api_round_table(api_call *call, api_table *table, size_t decimals)
{
    for (size_t c = 0; c < table->column_count + table->order; c++) {
        api_column column = column_at(table, c);
        size_t count = column.values ? table->rows * column.width : 0;
        if (!api_check(call, spl_numbers_round(call->core, column.values, count, decimals)))
            return false;
    }
    return true;
}

static void put_lists(const api_table *table, api_node *out)
{
    api_node *derivatives = NULL;
    for (size_t c = 0; c < table->column_count + table->order; c++) {
        api_column column = column_at(table, c);
        derivatives = c == table->column_count ? api_put_list(out, "derivatives") : derivatives;
        api_node *parent = c < table->column_count ? out : derivatives;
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
            if (column.naming == API_AXES && column.width <= 3)
                api_write(buffer, &"xyz"[i], 1);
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

/* Copies `count` rows of `width` into rows that are `stride` bytes apart. Gives the largest size.
 */
static inline double scatter(const double *values, size_t count, size_t width, size_t size,
                             size_t stride, char *bytes)
{
    double largest = 0;
    for (size_t j = 0; j < count; j++, bytes += stride)
        for (size_t i = 0; i < width; i++) {
            double value = *values++;
            float single = (float)value;
            largest = fabs(value) <= largest ? largest : fabs(value);
            memcpy(bytes + i * size, size == sizeof single ? (void *)&single : &value, size);
        }
    return largest;
}

static bool write_floats(api_call *call, const api_table *table, size_t size)
{
    write_names(&call->columns, table, '\0');
    if (call->columns.size > LONGEST_HEADER)
        return api_refuse(call, "limit", "format",
                          "The names of %zu columns would not fit in a header. Ask for \"csv\", or "
                          "for \"json\" with \"sparse\".",
                          row_width(table));
    size_t stride = row_width(table) * size;
    char *start = api_room(&call->body, table->rows * stride), *bytes = start;
    if (!start || !api_charge(call, table->rows * stride / 4))
        return false;
    for (size_t c = 0; c < table->column_count + table->order; c++) {
        api_column column = column_at(table, c);
        const double *values = values_of(table, &column);
        double largest =
            size == sizeof(float)
                ? scatter(values, table->rows, column.width, sizeof(float), stride, bytes)
                : scatter(values, table->rows, column.width, sizeof(double), stride, bytes);
        if (size == sizeof(float) ? !isfinite((float)largest) : !isfinite(largest))
            return api_refuse(call, "overflow", "format",
                              "The value %g does not fit in this format. Ask for \"f64\", or scale "
                              "the curve down.",
                              largest);
        bytes += column.width * size;
    }
    api_wrote(&call->body, start + table->rows * stride);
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
