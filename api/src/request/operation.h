/* Operations: what one is, how it is run, and what its handler needs to talk to the core. */
#ifndef API_REQUEST_OPERATION_H
#define API_REQUEST_OPERATION_H

#include "reply/common.h"
#include "reply/refinement.h"
#include "reply/result.h"
#include "request/decode.h"
#include "request/status.h"

/* A handler gets one value for each field. It calls the core, and puts what it gives into `out`. */
typedef bool api_handler(api_call *call, const api_value *in, api_node *out);

/* All that is known of an operation. See call/description.h. */
typedef struct api_operation {
    const char *name;
    const char *group;   /* One of the tags in api/describe/base.json. */
    const char *summary; /* A title of a few words. */
    const char *about;
    const char *example; /* A request, in which ' stands for ". */
    const api_object *request;
    const api_object *query;        /* What the handler reads from the query, or NULL. */
    const api_object *reply;        /* Without "warnings", which any reply may have. */
    const char *const *media_types; /* Of its replies that are not JSON, and then NULL. */
    api_handler *handler;
} api_operation;

/* The operation number `index`, as api_operation_index gives it. */
const api_operation *api_operation_at(size_t index);

/* The operation whose name is most like `word`. */
const api_operation *api_nearest_operation(const char *word);

/* The operation that an object's "op" names. */
const api_operation *api_read_op(api_call *call, const api_json *object);

/* Decodes the request at the call's path and runs it. `others` is as for api_decode. */
api_node *api_run(api_call *call, const api_operation *operation, const api_json *request,
                  const api_object *others);

/* Fails if the running operation's field number `index` has points of another dimension. */
bool api_check_dimension(api_call *call, const api_value *in, size_t index, size_t dimension);

/* api_take, and then the reply's "curve". */
bool api_give_curve(api_call *call, spl_status status, spl_curve **result, api_node *out);

/* api_take, and then the reply's "space" and "matrix". */
bool api_give_refinement(api_call *call, spl_status status, spl_refinement **result, api_node *out);

/* Fails if a request has neither "curve" nor "space". */
bool api_check_curve_or_space(api_call *call, const api_value *curve, const api_value *space);

/* The curves of a request that has either "curve" or "curves". */
spl_curve_list api_curves_of(const api_value *curve, const api_value *curves);

/* The core knows only a list, so this moves its problem to "curve" if that was given. */
void api_blame_single_curve(api_call *call, const api_value *curve);

/* Says "converted" if `before` had an α that `after` could not keep. */
void api_note_conversion(api_node *out, const spl_curve *before, const spl_curve *after);

/* Two curves for examples. */
#define API_EXAMPLE_CUBIC "{'points': [[0, 0], [1, 2], [3, 2], [4, 0], [6, 1]]}"
#define API_EXAMPLE_ARCH "{'degree': 2, 'points': [[0, 0], [1, 2], [2, 0]]}"

#endif
