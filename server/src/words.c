/* Each word is a file, an operation, or a field of whichever of those stands last before it. */
#include "words.h"

#include "complain.h"

#include <string.h>
#include <strings.h>

static bool is(const char *text, const char *word)
{
    return text && strcmp(text, word) == 0;
}

/* Kinds of word */

static bool is_field(const char *word)
{
    size_t size = strspn(word, "abcdefghijklmnopqrstuvwxyz_-");
    return size > 0 && word[size] == '=';
}

static bool is_file(const char *word)
{
    return is(word, "-") || (!is_field(word) && strpbrk(word, "./"));
}

/* The format that a file's extension stands for, or NULL. */
static const char *format_of(const char *file)
{
    static const char *const formats[][2] = {
        {".svg", "svg"},    {".dxf", "dxf"},    {".csv", "points"}, {".tsv", "points"},
        {".txt", "points"}, {".dat", "points"}, {".xyz", "points"},
    };
    const char *extension = file ? strrchr(file, '.') : NULL;
    for (size_t i = 0; extension && i < sizeof formats / sizeof *formats; i++)
        if (strcasecmp(extension, formats[i][0]) == 0)
            return formats[i][1];
    return NULL;
}

bool words_are_pipeline(char **arguments)
{
    return arguments[1] || (format_of(arguments[0]) && !strchr(arguments[0], '?'));
}

const char *words_name_of(const struct words_step *step)
{
    return step->file ? step->file : step->operation;
}

/* Steps and their fields */

static const char *value_of(const struct words_step *step, const char *name)
{
    for (size_t i = 0; i < step->field_count; i++)
        if (is(step->fields[i].name, name))
            return step->fields[i].value;
    return NULL;
}

static bool add_field(struct words_step *step, const char *name, const char *value)
{
    if (step->field_count == WORDS_MAX_FIELDS)
        return complain("%s has more than %d fields.", words_name_of(step), WORDS_MAX_FIELDS);
    step->fields[step->field_count++] = (api_parameter){name, value};
    return true;
}

static bool add_default(struct words_step *step, const char *name, const char *value)
{
    return value_of(step, name) || add_field(step, name, value);
}

static bool add_step(struct words *words, const char *operation, const char *word)
{
    if (words->count == 0 && !is(operation, "import"))
        return complain("`run %s` takes its request as JSON on standard input. To give fields as "
                        "words, start with a file: `run part.dxf %s ...`.",
                        word, word);
    if (words->count > 0 && is(words->steps[words->count - 1].operation, "export"))
        return complain("\"%s\" follows the file to write, which comes last. A field is written "
                        "NAME=VALUE, as in flip_y=true.",
                        word);
    if (words->count > 0 && is(operation, "import"))
        return complain("only the first step can import a file.");
    if (words->count == WORDS_MAX_STEPS)
        return complain("there are more than %d steps.", WORDS_MAX_STEPS);
    words->steps[words->count++].operation = operation;
    return true;
}

/* A file implies its step, unless it `has_step`: it follows the word `import` or `export`. */
static bool add_file(struct words *words, const char *word, bool has_step)
{
    if (!has_step && !add_step(words, words->count == 0 ? "import" : "export", word))
        return false;
    words->steps[words->count - 1].file = is(word, "-") ? NULL : word;
    return true;
}

static bool read_word(struct words *words, char *word, bool awaits_file)
{
    if (is_file(word))
        return add_file(words, word, awaits_file);
    if (is_field(word) && words->count == 0)
        return complain("\"%s\" must follow the file or the operation that it is for.", word);
    if (is_field(word)) {
        const char *name = strsep(&word, "=");
        return add_field(&words->steps[words->count - 1], name, word);
    }
    if (api_operation_index(word) == SPL_NONE)
        return complain("\"%s\" is no operation; --help lists them. A field is written "
                        "NAME=VALUE, and a file with no extension ./NAME.",
                        word);
    return add_step(words, word, word);
}

/* What the words leave out */

static bool add_format(struct words_step *step)
{
    const char *format = format_of(step->file);
    bool is_import = is(step->operation, "import");
    if (format && (is_import || !is(format, "points")))
        return add_default(step, "format", format);
    return value_of(step, "format") ||
           complain("the format of %s is not known. Put format=dxf, format=svg or another after "
                    "it.",
                    step->file  ? step->file
                    : is_import ? "standard input"
                                : "standard output");
}

static bool is_svg(const struct words_step *step)
{
    return strncasecmp(value_of(step, "format"), "svg", strlen("svg")) == 0;
}

static bool has_format(const struct words_step *step, const char *format)
{
    return strcasecmp(value_of(step, "format"), format) == 0;
}

/* An export only names its units, so those that are asked of it are also asked of the import. */
static bool match_units(struct words_step *in, const struct words_step *out)
{
    const char *units = value_of(out, "units"), *own = value_of(in, "units");
    if (units && own && strcasecmp(units, own) != 0)
        return complain(
            "there are both units=%s and units=%s. Give one, which holds for all steps.", own,
            units);
    if (!units && has_format(in, "svg") && has_format(out, "dxf"))
        units = "mm"; /* DXF has no pixels. */
    return !units || add_default(in, "units", units);
}

/* The defaults by which the file that is written looks like the one that is read. */
static bool match_files(struct words_step *in, struct words_step *out)
{
    bool is_drawing = is_svg(out) || has_format(out, "dxf");
    bool states_flip = value_of(in, "flip_y") || value_of(out, "flip_y");
    bool flips = is_drawing && !states_flip && is_svg(in) != is_svg(out);
    if (flips && !add_field(is_svg(in) ? in : out, "flip_y", "true"))
        return false;
    return match_units(in, out) &&
           (!has_format(out, "dxf") || add_default(out, "entities", "native"));
}

bool words_read(char **arguments, struct words *words)
{
    for (bool awaits_file = false; *arguments; arguments++) {
        /* This is asked first, since reading a field cuts its word short. */
        bool takes_file = is(*arguments, "import") || is(*arguments, "export");
        if (!read_word(words, *arguments, awaits_file))
            return false;
        awaits_file = takes_file;
    }
    struct words_step *first = &words->steps[0], *last = &words->steps[words->count - 1];
    if (!add_format(first))
        return false;
    return !is(last->operation, "export") || (add_format(last) && match_files(first, last));
}
