/*
 * JSON schemas of fields and objects.
 *
 * A default stands in the description and not under "default", since some generators of clients
 * make a field that has one required.
 */
#include <string.h>

#include "describe.h"
#include "request/curve.h"
#include "request/region.h"

json_t *schema_reference(const char *name)
{
    return json_pack("{ss+}", "$ref", "#/components/schemas/", name);
}

/* Adds the members of `part` to `whole`. What both have must agree. */
static void merge(json_t *whole, json_t *part, const char *name)
{
    for (void *at = json_object_iter(part); at; at = json_object_iter_next(part, at)) {
        const char *key = json_object_iter_key(at);
        json_t *value = json_object_iter_value(at), *old = json_object_get(whole, key);
        if (!old)
            json_object_set(whole, key, value);
        else if (strcmp(key, "properties") == 0)
            merge(old, value, name);
        else if (!json_equal(old, value))
            fail("Two descriptions of the schema %s disagree on \"%s\".", name, key);
    }
}

/* Puts a schema under its name, and gives a reference to it. */
static json_t *define(struct schemas schemas, const char *name, json_t *schema)
{
    merge(schema, json_object_get(schemas.named, name), name);
    json_object_set_new(schemas.named, name, schema);
    return schema_reference(name);
}

static json_t *of_type(const char *type)
{
    return json_pack("{ss}", "type", type);
}

static json_t *list_of(json_t *items)
{
    return json_pack("{ssso}", "type", "array", "items", items);
}

static void set_bound(json_t *schema, const char *key, double bound)
{
    if (isfinite(bound))
        json_object_set_new(schema, key,
                            bound == floor(bound) ? json_integer((json_int_t)bound)
                                                  : json_real(bound));
}

static json_t *with_choices(json_t *schema, const api_choice *choices, bool are_integers)
{
    json_t *values = json_array();
    for (const api_choice *choice = choices; choice->name; choice++)
        json_array_append_new(values, are_integers ? json_integer(choice->value)
                                                   : json_string(choice->name));
    json_object_set_new(schema, "enum", values);
    return schema;
}

static json_t *number_schema(const api_field *field, const char *type)
{
    json_t *schema = of_type(type);
    if (field->choices)
        return with_choices(schema, field->choices, true);
    if (field->schema_has_no_range)
        return schema;
    if (field->range) {
        set_bound(schema, "minimum", field->range->least);
        set_bound(schema, "maximum", field->range->most);
    } else if (field->positive) {
        set_bound(schema, "exclusiveMinimum", 0);
    } else if (field->kind == API_WHOLE || field->kind == API_WHOLES) {
        set_bound(schema, "minimum", (double)field->least);
    }
    return schema;
}

static json_t *members_schema(struct schemas schemas, const api_object *members)
{
    if (members)
        return object_schema(schemas, members, NULL);
    return json_pack("{sssb}", "type", "object", "additionalProperties", true);
}

static json_t *region_schema(struct schemas schemas);

static const char *curve_schema_name(enum side side)
{
    return side == REQUEST ? "CurveInput" : api_curve_object.schema;
}

/* base.json defines the schemas that this refers to, except those of curves and spaces. */
static json_t *kind_schema(struct schemas schemas, const api_field *field)
{
    switch (field->kind) {
    case API_FLAG:
        return of_type("boolean");
    case API_NUMBER:
        return number_schema(field, "number");
    case API_WHOLE:
    case API_INTEGER:
        return number_schema(field, "integer");
    case API_CHOICE:
        return with_choices(of_type("string"), field->choices, false);
    case API_TEXT:
        return of_type("string");
    case API_NUMBERS:
        if (field->range || field->length)
            return list_of(number_schema(field, "number"));
        return schema_reference("Numbers");
    case API_INTERVAL:
        return schema_reference("Interval");
    case API_WHOLES:
    case API_INTEGERS:
        return list_of(number_schema(field, "integer"));
    case API_CHOICES:
        return list_of(with_choices(of_type("string"), field->choices, false));
    case API_POINT:
        return schema_reference("Point");
    case API_POINTS:
        return schema_reference("Points");
    case API_VALUES:
        return json_pack("{s[oo]}", "anyOf", schema_reference("Points"),
                         schema_reference("Numbers"));
    case API_TABLE:
        return schema_reference("Table");
    case API_CURVE:
        return schema_reference(curve_schema_name(schemas.side));
    case API_CURVES:
        return list_of(schema_reference(curve_schema_name(schemas.side)));
    case API_SPACE:
        return schema_reference(api_space_object.schema);
    case API_REGION:
        return region_schema(schemas);
    case API_REGIONS:
        return list_of(region_schema(schemas));
    case API_TEXTS:
        return list_of(of_type("string"));
    case API_COLUMNS:
        return list_of(json_pack("{s[oo]}", "oneOf", of_type("string"),
                                 json_pack("{sssi}", "type", "integer", "minimum", 0)));
    case API_OBJECT:
        return members_schema(schemas, field->members);
    case API_OBJECTS:
        return list_of(members_schema(schemas, field->members));
    case API_ANY:
        break;
    }
    return json_object();
}

json_t *type_schema(struct schemas schemas, const api_field *field)
{
    json_t *schema = kind_schema(schemas, field);
    if (field->list)
        schema = list_of(schema);
    if ((field->entries || field->length) && !field->schema_has_no_range) {
        double length = (double)field->length;
        api_range entries = field->entries ? *field->entries : (api_range){length, length};
        if (field->kind == API_CURVES) /* One step may stand for several curves. */
            entries.least = fmin(entries.least, 1);
        set_bound(schema, "minItems", entries.least);
        set_bound(schema, "maxItems", entries.most);
    }
    if (field->word)
        schema =
            json_pack("{s[o{sss[s]}]}", "anyOf", schema, "type", "string", "enum", field->word);
    return field->schema ? define(schemas, field->schema, schema) : schema;
}

static void write_description(api_buffer *text, const api_field *field, const api_object *object)
{
    write_meaning(text, field, object);
    api_buffer value = {0};
    /* That a flag is false goes without saying, and in a reply it would be wrong. */
    bool is_plain_flag = field->kind == API_FLAG && field->fallback == 0;
    if (!is_plain_flag && write_default(&value, field))
        api_printf(text, " Default: %.*s.", (int)value.size, value.bytes);
    api_free_buffer(&value);
}

/* Adds a property to an object's schema, and frees its description. */
static void add_property(struct schemas schemas, json_t *schema, const api_field *field,
                         api_buffer *text)
{
    json_t *property = type_schema(schemas, field);
    json_object_set_new(property, "description", json_stringn(text->bytes, text->size));
    if (field->absent_with)
        json_object_set_new(property, "x-absent-with", json_string(field->absent_with));
    if (field->absent_for)
        json_object_set_new(property, "x-absent-for", json_string(field->absent_for));
    json_object_set_new(json_object_get(schema, "properties"), field->name, property);
    api_free_buffer(text);
}

static void add_properties(struct schemas schemas, json_t *schema, const api_object *object)
{
    for (size_t i = 0; i < object->count; i++) {
        api_buffer text = {0};
        write_description(&text, &object->fields[i], object);
        add_property(schemas, schema, &object->fields[i], &text);
    }
}

/* An object's schema, with no properties yet. */
static json_t *begin_object(const api_object *object)
{
    json_t *schema = of_type("object"), *required = json_array();
    if (object->about)
        json_object_set_new(schema, "description", json_string(object->about));
    for (size_t i = 0; i < object->count; i++)
        if (object->fields[i].required)
            json_array_append_new(required, json_string(object->fields[i].name));
    if (json_array_size(required) > 0)
        json_object_set(schema, "required", required);
    json_decref(required);
    json_object_set_new(schema, "properties", json_object());
    if (object->open)
        json_object_set_new(schema, "additionalProperties", json_true());
    return schema;
}

json_t *object_schema(struct schemas schemas, const api_object *object, const char *name)
{
    json_t *schema = begin_object(object);
    add_properties(schemas, schema, object);
    if (object->schema)
        name = object->schema;
    return name ? define(schemas, name, schema) : schema;
}

/* A curve or a step may stand for a region, so the schema is open and requires nothing. */
static json_t *region_schema(struct schemas schemas)
{
    json_t *schema = begin_object(&api_region_object);
    json_object_del(schema, "required");
    add_properties(schemas, schema, &api_region_object);
    add_properties(schemas, schema, &api_step_object);
    return define(schemas, api_region_object.schema, schema);
}

/* Curves and spaces have one schema each, for all of their types. */

static size_t count_types_with(size_t index, const api_choice *types)
{
    size_t count = 0;
    for (const api_choice *type = types; type->name; type++)
        count += api_type_fields[type->value][index].exists;
    return count;
}

/* Says which types have the field, and what it means in each. */
static void write_curve_description(api_buffer *text, size_t index, const api_choice *types)
{
    size_t count = count_types_with(index, types), written = 0;
    if (count < count_types_with(CURVE_TYPE, types)) {
        api_print(text, "Only in a ");
        for (const api_choice *type = types; type->name; type++)
            if (api_type_fields[type->value][index].exists)
                write_alternative(text, type->name, written++, count);
        api_print(text, ". ");
    }
    write_description(text, &api_space_object.fields[index], &api_space_object);
    for (const api_choice *type = types; type->name; type++)
        if (api_type_fields[type->value][index].about) {
            api_field own = field_of_type(type->value, index);
            api_printf(text, " For a `%s` instead: ", type->name);
            write_description(text, &own, &api_space_object);
        }
}

static void define_curve_schema(struct schemas schemas, const api_object *object,
                                const api_choice *types)
{
    json_t *schema = begin_object(object);
    for (size_t i = 0; i < object->count; i++) {
        if (count_types_with(i, types) == 0)
            continue;
        api_field field = object->fields[i];
        if (i == CURVE_TYPE)
            field.choices = types;
        if (i == CURVE_POINTS && schemas.side == REPLY)
            field.kind = API_POINTS;
        api_buffer text = {0};
        write_curve_description(&text, i, types);
        add_property(schemas, schema, &field, &text);
    }
    add_properties(schemas, schema, &api_step_object);
    json_decref(define(schemas, object->schema, schema));
}

void define_curve_schemas(json_t *named)
{
    api_choice space_types[API_TYPE_COUNT] = {0};
    size_t count = 0;
    for (const api_choice *type = api_curve_types; type->name; type++)
        if (type->value != SPL_COMPOSITE)
            space_types[count++] = *type;
    api_object input = api_curve_object;
    input.schema = curve_schema_name(REQUEST);
    input.about =
        "A `Curve` in a request, where the points of a 1-D curve may also be plain numbers.";
    define_curve_schema((struct schemas){named, REPLY}, &api_curve_object, api_curve_types);
    define_curve_schema((struct schemas){named, REQUEST}, &input, api_curve_types);
    define_curve_schema((struct schemas){named, REQUEST}, &api_space_object, space_types);
}
