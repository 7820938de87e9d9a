/* Strings and files. */
#include "harness.h"

char *text_format(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    assert_true(vasprintf(&text, format, arguments) >= 0);
    va_end(arguments);
    return text;
}

char *text_json(const char *text, size_t least_size)
{
    char *json = text_format("%-*s", (int)least_size, text);
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    return json;
}

char *text_read(FILE *stream)
{
    char *text = NULL;
    if (getdelim(&text, &(size_t){0}, '\0', stream) >= 0)
        return text;
    free(text);
    return strdup("");
}

char *text_load(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        fail_msg("cannot read %s", path);
    char *text = text_read(file);
    fclose(file);
    return text;
}

void assert_contains(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        fail_msg("\"%s\" is not in: %.600s", part, text ? text : "(nothing)");
}
