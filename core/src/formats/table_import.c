/* Tables of points as people save them. What could be read in two ways is refused, or warned of. */
#include "base/check.h"
#include "base/vector.h"
#include "formats/embed.h"
#include "formats/import.h"
#include "formats/table_layout.h"

struct reader {
    spl_context *context;
    spl_layout layout;
    spl_array *points;
    spl_cell marked;    /* The first coordinate with a decimal mark, */
    size_t marked_line; /* and where it stands. */
    bool mark_is_sure;  /* Some coordinate's mark cannot be setting off thousands. */
};

static bool note_mark(struct reader *reader, const spl_cell *cell, size_t line)
{
    if (!cell->mark)
        return true;
    if (!reader->marked.mark) {
        reader->marked = *cell;
        reader->marked_line = line;
    }
    reader->mark_is_sure |= !cell->doubtful;
    if (cell->mark == reader->marked.mark)
        return true;
    return spl_bad_data(
        reader->context, "ambiguous",
        "Line %zu has \"%s\", but line %zu has \"%s\", so the decimal mark could be "
        "the point or the comma. Use one of them, and no thousands separators.",
        line, spl_quote(cell->text).text, reader->marked_line, spl_quote(reader->marked.text).text);
}

static bool check_cell(struct reader *reader, const spl_row *row, size_t column, size_t line)
{
    if (row->numbers >> column & 1)
        return note_mark(reader, &row->cells[column], line);
    if (column >= row->count || row->cells[column].text.size == 0)
        return spl_bad_data(reader->context, "not-a-number",
                            "Line %zu has nothing in column %zu, where a coordinate is needed. "
                            "Fill it in, or remove the line.",
                            line, column + 1);
    return spl_bad_data(reader->context, "not-a-number",
                        "Line %zu has \"%s\" in column %zu, where a finite number such as -12.5 is "
                        "needed. Correct it, or remove the line.",
                        line, spl_quote(row->cells[column].text).text, column + 1);
}

static bool check_width(const struct reader *reader, const spl_row *row, size_t line)
{
    const spl_layout *layout = &reader->layout;
    uint64_t strays = layout->named ? 0 : row->numbers & ~layout->numbers;
    if (row->count > layout->width)
        return spl_bad_data(
            reader->context, "ambiguous", "Line %zu has %zu cells, but %s %zu. %s", line,
            row->count, layout->named ? "the header has" : "other lines have", layout->width,
            layout->separator == ','
                ? "If its numbers hold commas, put semicolons or tabs between the cells."
                : "Give every line the same columns.");
    if (strays)
        return spl_bad_data(reader->context, "ambiguous",
                            "Line %zu has a number in column %zu, but other lines have none there. "
                            "Correct them, or head the coordinates' columns x, y and z.",
                            line, spl_count_bits(strays ^ (strays - 1)));
    return true;
}

static bool read_point(struct reader *reader, const spl_row *row, size_t line)
{
    const spl_layout *layout = &reader->layout;
    double numbers = (double)(reader->points->count + 1) * (double)layout->dimension;
    double *point = spl_check_number_count(reader->context, numbers, "data")
                        ? spl_append(reader->context, reader->points, 1)
                        : NULL;
    for (size_t c = 0; c < layout->dimension; c++) {
        if (!point || !check_cell(reader, row, layout->columns[c], line))
            return false;
        point[c] = row->cells[layout->columns[c]].value;
    }
    return check_width(reader, row, line);
}

/* A spreadsheet's sum or mean has numbers in every column, but is no point. */
static bool skip_summary(spl_context *context, const spl_row *row, size_t line)
{
    static const char *const labels[] = {"total", "subtotal", "grand total",
                                         "sum",   "mean",     "average"};
    spl_text label = row->cells[0].text;
    label.size -= label.size > 0 && label.start[label.size - 1] == ':';
    for (size_t i = 0; !(row->numbers & 1) && i < sizeof labels / sizeof *labels; i++)
        if (spl_is_word(label, labels[i])) {
            spl_warn_skipped(context, "Skipped line %zu, which is labelled \"%s\".", line,
                             spl_quote(label).text);
            return true;
        }
    return false;
}

static bool read_points(struct reader *reader, spl_lines lines)
{
    for (spl_text line; spl_next_line(&lines, &line);) {
        spl_row row;
        if (!spl_charge(reader->context, 50 + 20 * line.size))
            return false;
        spl_split_row(line, reader->layout.separator, &row);
        if (!spl_is_aside(&reader->layout, line, &row) &&
            !skip_summary(reader->context, &row, lines.number) &&
            !read_point(reader, &row, lines.number))
            return false;
    }
    return reader->points->count > 0 ||
           spl_bad_data(reader->context, "point-count",
                        "The table has no rows of numbers. Put one point on each line.");
}

/* Semicolons between cells are a sign of decimal commas. Nothing else settles 1,234. */
static bool check_commas(const struct reader *reader)
{
    const spl_layout *layout = &reader->layout;
    if (layout->separator == ',' && !reader->marked.mark && !layout->named && layout->dimension > 3)
        spl_warn(reader->context, "ambiguous", "data", SPL_NONE,
                 "Read %zu whole numbers from each line. If some of the commas are decimal marks, "
                 "put semicolons or tabs between the cells.",
                 layout->dimension);
    if (reader->marked.mark != ',' || reader->mark_is_sure)
        return true;
    if (layout->separator != ';')
        return spl_bad_data(reader->context, "ambiguous",
                            "Line %zu has \"%s\", whose comma could be a decimal mark or set off "
                            "thousands. Write decimal points, and no thousands separators.",
                            reader->marked_line, spl_quote(reader->marked.text).text);
    spl_warn(reader->context, "ambiguous", "data", SPL_NONE,
             "Read the comma of \"%s\" on line %zu, and those after it, as a decimal mark. If it "
             "sets off thousands, remove it.",
             spl_quote(reader->marked.text).text, reader->marked_line);
    return true;
}

/*
 * Lednicer's airfoil files open with the counts of the upper and the lower side, and give each from
 * the nose. This puts the points in order around the airfoil, and gives the first.
 */
static const double *unfold_airfoil(spl_context *context, double (*rows)[2], size_t *count)
{
    double upper_count = rows[0][0], lower_count = rows[0][1];
    if (upper_count < 3 || lower_count < 3 || upper_count != floor(upper_count) ||
        upper_count + lower_count != (double)(*count - 1))
        return rows[0];
    size_t n = (size_t)upper_count;
    double(*upper)[2] = rows + 1, (*lower)[2] = upper + n;
    if (spl_largest(upper[0], 2 * (*count - 1)) > 1.5 || upper[0][0] != lower[0][0])
        return rows[0];
    size_t shared = upper[0][1] == lower[0][1];
    for (size_t i = 0; i < n / 2; i++) {
        double held[2] = {upper[i][0], upper[i][1]};
        spl_copy(upper[n - 1 - i], 2, upper[i]);
        spl_copy(held, 2, upper[n - 1 - i]);
    }
    memmove(upper + shared, upper, (n - shared) * sizeof *upper);
    *count -= 1 + shared;
    spl_warn(context, "reordered", "data", SPL_NONE,
             "Read an airfoil in Lednicer's layout, whose first row counts the points of each "
             "side. The points now run from the tail over the top to the nose, and back.");
    return upper[shared];
}

static const spl_point_table *make_table(const struct reader *reader,
                                         const spl_import_options *options)
{
    spl_context *context = reader->context;
    size_t count = reader->points->count, own = reader->layout.dimension;
    size_t dimension = options && options->dimension ? options->dimension : own;
    const double *points = reader->points->items;
    if (own == 2 && !reader->layout.named)
        points = unfold_airfoil(context, reader->points->items, &count);
    if (!spl_check_number_count(context, (double)count * (double)dimension, "data"))
        return NULL;
    spl_point_table *table =
        spl_make_object(context, sizeof *table + count * dimension * sizeof *points, NULL);
    if (!table)
        return NULL;
    double *rows = (double *)(table + 1);
    for (size_t i = 0; i < count; i++)
        for (size_t c = 0; c < dimension; c++)
            rows[i * dimension + c] = c < own ? points[i * own + c] : 0;
    spl_warn_if_flattened(context, points, count, own, dimension, "dimension");
    *table = (spl_point_table){count, dimension, rows};
    return table;
}

static const spl_point_table *import_table(spl_context *context, const char *data, size_t size,
                                           const spl_import_options *options)
{
    struct reader reader = {.context = context};
    spl_lines lines = {0};
    if (!spl_begin_import(context, data, size, "a table of points", options, &lines.rest) ||
        !spl_find_layout(context, &lines, &reader.layout) ||
        !spl_check_limit(context, (double)reader.layout.dimension, "The dimension", "dimension",
                         context->limits.dimension, "data"))
        return NULL;
    reader.points = spl_make_array(context, reader.layout.dimension * sizeof(double));
    if (!reader.points || !read_points(&reader, lines) || !check_commas(&reader))
        return NULL;
    return make_table(&reader, options);
}

spl_status spl_point_table_import(spl_context *context, const char *data, size_t size,
                                  const spl_import_options *options, spl_point_table **result)
{
    spl_mark mark = spl_enter(context);
    *result = spl_leave_with(context, mark, import_table(context, data, size, options));
    return spl_status_of(context);
}

void spl_point_table_destroy(spl_point_table *table)
{
    spl_release(table);
}
