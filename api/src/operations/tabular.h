/* The fields that basis and sample share, which come first in both their tables. */
#ifndef API_OPERATIONS_TABULAR_H
#define API_OPERATIONS_TABULAR_H

#include "reply/table.h"
#include "request/operation.h"

enum { COUNT, AT, RANGE, DERIVATIVES, SIDE, OUTSIDE, FORMAT, DECIMALS, TABULAR_FIELD_COUNT };

/* The group of the fields that say where to evaluate. */
enum { WHERE = 1 };

extern const char *const api_sides[], *const api_outsides[], *const api_formats[];

#define API_TABULAR_FIELDS                                                                         \
    [COUNT] = {"count", API_WHOLE, .group = WHERE, .least = 2, .fallback = 100},                   \
    [AT] = {"at", API_NUMBERS, .may_be_empty = true, .group = WHERE},                              \
    [RANGE] = {"range", API_NUMBERS, .length = 2}, [DERIVATIVES] = {"derivatives", API_WHOLE},     \
    [SIDE] = {"side", API_CHOICE, .choices = api_sides},                                           \
    [OUTSIDE] = {"outside", API_CHOICE, .choices = api_outsides},                                  \
    [FORMAT] = {"format", API_CHOICE, .choices = api_formats},                                     \
    [DECIMALS] = {"decimals", API_WHOLE}

/* Fails if "derivatives" is past its limit. */
bool api_check_order(api_call *call, const api_value *in);

/*
 * Gives the table its order and its parameters: `at`, or `count` of them over `range` or else over
 * `whole`. Fails first if rows of `width` numbers would be too many for a reply.
 */
bool api_choose_parameters(api_call *call, const api_value *in, const double whole[2], double width,
                           api_table *table);

/* api_check, for a call that took those parameters. */
bool api_check_parameters(api_call *call, const api_value *in, spl_status status);

/* Rounds the table as asked, and gives it in the format asked, which is not SVG. */
bool api_finish_table(api_call *call, const api_value *in, const api_table *table, api_node *out);

#endif
