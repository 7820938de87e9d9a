/* Comparing the two readers. */
#include "support/readers.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

#include "json/json.h"

static bool same_value(const api_json *ours, json_t *theirs);

static bool same_items(const api_json *ours, json_t *theirs)
{
    bool same = ours->count == json_array_size(theirs) + json_object_size(theirs);
    for (size_t i = 0; same && i < ours->count; i++) {
        api_json item = api_json_item(ours, i);
        same = same_value(&item,
                          item.key ? json_object_get(theirs, item.key) : json_array_get(theirs, i));
    }
    return same;
}

static bool same_value(const api_json *ours, json_t *theirs)
{
    double number = json_number_value(theirs);
    switch (ours->kind) {
    case API_JSON_NULL:
        return json_is_null(theirs);
    case API_JSON_FLAG:
        return ours->flag ? json_is_true(theirs) : json_is_false(theirs);
    case API_JSON_NUMBER:
        return json_is_number(theirs) && ours->number == number &&
               !signbit(ours->number) == !signbit(number);
    case API_JSON_TEXT:
        return json_is_string(theirs) && strcmp(ours->text, json_string_value(theirs)) == 0;
    case API_JSON_LIST:
        return json_is_array(theirs) && same_items(ours, theirs);
    default:
        return json_is_object(theirs) && same_items(ours, theirs);
    }
}

readings compare_readers(const char *text, size_t size)
{
    if (size > 0 && (memchr(text, 0, size) || (unsigned char)text[0] >= 0xef))
        return NOT_COMPARABLE;
    api_call call = {.limits = api_limits_default()};
    api_json ours;
    bool accepted = api_open_call(&call) && api_parse(&call, text, size, &ours);
    json_t *theirs = json_loadb(
        size ? text : "", size,
        JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, NULL);
    readings result = READERS_DIFFER;
    if (accepted && theirs && same_value(&ours, theirs))
        result = BOTH_ACCEPT;
    else if (!accepted && !theirs)
        result = BOTH_REFUSE;
    else if (!accepted && strcmp(call.problem.code, "too-deep") == 0)
        result = NOT_COMPARABLE;
    json_decref(theirs);
    api_close_call(&call);
    return result;
}
