/* Walking a reply along its description. */
#include "support/members.h"

#include <string.h>

#include "request/curve_fields.h"
#include "request/decode.h"

static const char *check_object(json_t *value, const api_object *object, const api_field *extra,
                                member_visitor *visit);

/* The kind of a list's entries, or `kind` itself if it is no list. */
static api_kind entry_kind(api_kind kind)
{
    switch (kind) {
    case API_NUMBERS:
    case API_INTERVAL:
    case API_POINT:
        return API_NUMBER;
    case API_WHOLES:
        return API_WHOLE;
    case API_INTEGERS:
        return API_INTEGER;
    case API_CHOICES:
        return API_CHOICE;
    case API_POINTS:
        return API_POINT;
    case API_TABLE:
        return API_NUMBERS;
    case API_CURVES:
        return API_CURVE;
    case API_TEXTS:
        return API_TEXT;
    case API_OBJECTS:
        return API_OBJECT;
    default:
        return kind;
    }
}

static bool is_choice(const json_t *value, const api_choice *choices)
{
    for (; json_is_string(value) && choices->name; choices++)
        if (strcmp(choices->name, json_string_value(value)) == 0)
            return true;
    return false;
}

static bool fits_scalar(const json_t *value, api_kind kind, const api_field *member)
{
    double number = json_number_value(value);
    bool is_in_range =
        !member->range || (number >= member->range->least && number <= member->range->most);
    bool is_number = json_is_number(value) && is_in_range;
    switch (kind) {
    case API_FLAG:
        return json_is_boolean(value);
    case API_NUMBER:
        return is_number;
    case API_WHOLE:
        return is_number && number == floor(number) && number >= (double)member->least;
    case API_INTEGER:
        return is_number && number == floor(number);
    case API_CHOICE:
        return is_choice(value, member->choices);
    case API_TEXT:
        return json_is_string(value);
    case API_OBJECT:
        return json_is_object(value);
    default:
        return kind == API_ANY;
    }
}

static const char *check_value(json_t *value, api_kind kind, bool in_list, const api_field *member,
                               member_visitor *visit)
{
    if (kind == API_VALUES) {
        bool is_canonical = member == &api_curve_object.fields[CURVE_POINTS];
        kind = !is_canonical && json_is_number(json_array_get(value, 0)) ? API_NUMBERS : API_POINTS;
    }
    api_kind entries = in_list ? kind : entry_kind(kind);
    if (in_list || entries != kind) {
        bool is_interval = !in_list && kind == API_INTERVAL;
        if (!json_is_array(value) || (is_interval && json_array_size(value) != 2))
            return member->name;
        const char *wrong = NULL;
        for (size_t i = 0; !wrong && i < json_array_size(value); i++)
            wrong = check_value(json_array_get(value, i), entries, false, member, visit);
        return wrong;
    }
    const api_object *members = member->members;
    if (kind == API_CURVE || kind == API_SPACE)
        members = kind == API_CURVE ? &api_curve_object : &api_space_object;
    if (members)
        return json_is_object(value) ? check_object(value, members, NULL, visit) : member->name;
    return fits_scalar(value, kind, member) ? NULL : member->name;
}

/* The object may also have the member `extra`, unless that is NULL. */
static const char *check_object(json_t *value, const api_object *object, const api_field *extra,
                                member_visitor *visit)
{
    for (size_t i = 0; i < object->count; i++)
        if (object->fields[i].required && !json_object_get(value, object->fields[i].name))
            return object->fields[i].name;
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        const char *name = json_object_iter_key(at);
        json_t *inner = json_object_iter_value(at);
        size_t index = api_field_index(object, name);
        const api_field *member = index == SPL_NONE ? extra : &object->fields[index];
        if (!member || strcmp(member->name, name) != 0)
            return name;
        if (member->length && json_array_size(inner) != member->length)
            return name;
        if (visit)
            visit(member);
        const char *wrong = check_value(inner, member->kind, member->list, member, visit);
        if (wrong)
            return wrong;
    }
    return NULL;
}

const char *find_wrong_member(json_t *body, const api_object *reply, member_visitor *visit)
{
    return check_object(body, reply, &api_warnings_member, visit);
}
