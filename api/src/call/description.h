/*
 * The description of a JSON object: a request, a reply, or a part of one.
 *
 * The decoder walks the tables of a request. scripts/describe turns all of the tables into the
 * OpenAPI document and the manual's tables, so run it after any change to one. Texts for people
 * are plain sentences in Markdown, with no links.
 */
#ifndef API_CALL_DESCRIPTION_H
#define API_CALL_DESCRIPTION_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define API_COUNT(array) (sizeof(array) / sizeof(array)[0])

/* Each names the members of api_value that the decoder fills. */
typedef enum api_kind {
    API_FLAG,     /* flag */
    API_NUMBER,   /* number */
    API_WHOLE,    /* whole; a vast one is cut to one that is past every limit */
    API_INTEGER,  /* integer */
    API_CHOICE,   /* choice */
    API_TEXT,     /* text, count */
    API_NUMBERS,  /* numbers, count */
    API_INTERVAL, /* numbers, of which there are two */
    API_WHOLES,   /* wholes, count */
    API_INTEGERS, /* integers, count */
    API_CHOICES,  /* integers, count */
    API_TEXTS,    /* texts, count */
    API_COLUMNS,  /* columns, count; each is a name or an index */
    API_POINT,    /* numbers, dimension */
    API_POINTS,   /* numbers, count, dimension */
    API_VALUES,   /* the same, where 1-D makes sense, so the documents allow plain numbers */
    API_TABLE,    /* the same, for rows of numbers that are not points */
    API_CURVE,    /* curve */
    API_CURVES,   /* curves, count */
    API_SPACE,    /* space */
    API_REGION,   /* regions, of which there is one */
    API_REGIONS,  /* regions, count */
    /* In a request, the decoder leaves these to the handler, as `json`. */
    API_OBJECT,
    API_OBJECTS,
    API_ANY
} api_kind;

/* A named value, such as {"round", SPL_CORNER_ROUND}. A list of them ends in {0}. */
typedef struct api_choice {
    const char *name; /* In lower case. */
    int value;
} api_choice;

typedef struct api_range {
    double least, most;
} api_range;

#define API_RANGE(least, most) (&(const api_range){least, most})
#define API_AT_LEAST(least) API_RANGE(least, INFINITY)

/* A field of a request, or a member of a reply. */
typedef struct api_field {
    const char *name;
    api_kind kind;
    bool required; /* In a reply: it is always there. */

    /* What the decoder does. */
    bool may_be_empty;  /* An empty list is given, where otherwise it is absent. */
    bool positive;      /* A number is above 0. */
    bool infinite;      /* A number may be "inf" or "-inf". */
    bool file;          /* It may be the whole body: see api_read_request. */
    bool keeps_layers;  /* Curves that come straight from a file bring their layers. */
    unsigned exclusive; /* Of the fields that share a value above 0, at most one is given. */
    size_t least;       /* A whole number is at least this. */
    size_t length;      /* A list has this many entries, unless 0. */
    double fallback;    /* The value of a number, a flag or a choice that is absent. */
    const api_choice *choices;
    const char *word; /* A text, in lower case, that may stand in place of the value. */

    /* What the handler or the core checks, with advice of its own. So are an integer's choices. */
    const api_range *range;   /* Of a number, or of each number in a list. */
    const api_range *entries; /* Of the length of a list. */

    /* What only the documents need. */
    const char *absent_with; /* In a reply: it is there, unless the request has this field. */
    const char *absent_for;  /* In a reply: it is there, unless the space has this. */
    bool list;               /* In a reply: it is a list of values of this kind. */
    const struct api_object *members; /* Of an object, or of each in a list. NULL allows any. */
    const char *schema;               /* The name of its type in the OpenAPI document, if any. */
    bool schema_has_no_range; /* A release has published none, and a schema may not narrow. */
    const char *default_text; /* JSON or a phrase, if `fallback` does not tell or is 0. */
    const char *about;
} api_field;

typedef struct api_object {
    const api_field *fields;
    size_t count;
    const char *schema; /* Its name in the OpenAPI document. Objects of one name are merged. */
    const char *about;
    bool open; /* It has other members too. */
} api_object;

/* The object that has an array of fields, and no name of its own. */
#define API_FIELDS(array) (&(const api_object){array, API_COUNT(array)})

/* The name of a value, or NULL if it is none of the choices. */
static inline const char *api_choice_name(const api_choice *choices, int value)
{
    while (choices->name && choices->value != value)
        choices++;
    return choices->name;
}

#endif
