/* The tokens of CSS Syntax 3 and the units of CSS Values 4, as far as drawings use them. */
#include "formats/css/scan.h"

#include "base/number.h"
#include "base/vector.h"

bool spl_take_symbol(spl_text *text, char symbol)
{
    spl_text rest = spl_after_blanks(*text);
    if (rest.size == 0 || rest.start[0] != symbol)
        return false;
    *text = spl_after_blanks(spl_after(rest, 1));
    return true;
}

bool spl_is_name_character(char character)
{
    return spl_is_letter(character) || spl_is_digit(character) || character == '-' ||
           character == '_' || (unsigned char)character >= 0x80;
}

static bool take_run(spl_text *text, bool (*belongs)(char), spl_text *run)
{
    spl_text rest = spl_after_blanks(*text);
    *run = (spl_text){rest.start, 0};
    while (run->size < rest.size && belongs(rest.start[run->size]))
        run->size++;
    if (run->size == 0)
        return false;
    *text = spl_after_blanks(spl_after(rest, run->size));
    return true;
}

bool spl_take_name(spl_text *text, spl_text *name)
{
    return take_run(text, spl_is_name_character, name);
}

static bool is_word_character(char character)
{
    return !spl_is_blank(character);
}

bool spl_take_word(spl_text *text, spl_text *word)
{
    return take_run(text, is_word_character, word);
}

bool spl_take_keyword(spl_text *text, const char *const *words, size_t *index)
{
    spl_text rest = *text, name;
    if (!spl_take_name(&rest, &name))
        return false;
    for (size_t i = 0; words[i]; i++) {
        if (spl_is_word(name, words[i])) {
            *index = i;
            *text = rest;
            return true;
        }
    }
    return false;
}

bool spl_take_literal(spl_text *text, const char *word)
{
    size_t index;
    return spl_take_keyword(text, (const char *const[]){word, NULL}, &index);
}

/* Numbers */

/* Unlike the public functions, this leaves the blanks after the number. */
static bool scan_number(spl_text *text, double *number)
{
    *text = spl_after_blanks(*text);
    spl_decimal decimal;
    size_t size = spl_scan_decimal(text->start, text->size, &decimal);
    *text = spl_after(*text, size);
    *number = size > 0 ? spl_decimal_value(&decimal) : NAN;
    return isfinite(*number);
}

bool spl_take_number(spl_text *text, double *number)
{
    spl_text rest = *text;
    if (!scan_number(&rest, number))
        return false;
    *text = spl_after_blanks(rest);
    return true;
}

bool spl_take_dimension(spl_text *text, double *number, spl_text *unit)
{
    spl_text rest = *text;
    if (!scan_number(&rest, number))
        return false;
    *unit = (spl_text){rest.start, 0};
    while (unit->size < rest.size && spl_is_letter(rest.start[unit->size]))
        unit->size++;
    if (spl_starts_with(rest, "%"))
        unit->size = 1;
    *text = spl_after_blanks(spl_after(rest, unit->size));
    return true;
}

/* A unit is times/over of the basic one. As a fraction, it keeps 25.4mm at exactly 96px. */
struct unit {
    const char *name;
    double times, over;
    spl_length_unit kind;
};

/* Takes a number in one of these units, whose list ends in a NULL name. Gives that unit. */
static const struct unit *take_in_units(spl_text *text, const struct unit *units, double *number)
{
    spl_text rest = *text, name;
    if (!spl_take_dimension(&rest, number, &name))
        return NULL;
    while (units->name && !spl_is_word(name, units->name))
        units++;
    if (!units->name)
        return NULL;
    *number = *number * units->times / units->over;
    if (!isfinite(*number))
        return NULL;
    *text = rest;
    return units;
}

bool spl_take_angle(spl_text *text, double *degrees)
{
    static const struct unit units[] = {{"", 1, 1},           {"deg", 1, 1},    {"grad", 9, 10},
                                        {"rad", 180, SPL_PI}, {"turn", 360, 1}, {0}};
    return take_in_units(text, units, degrees);
}

bool spl_take_share(spl_text *text, double whole, double *number)
{
    const struct unit units[] = {{"", 1, 1}, {"%", whole, 100}, {0}};
    return take_in_units(text, units, number);
}

bool spl_take_length(spl_text *text, spl_css_length *length)
{
    /* With no font at hand, CSS takes an ex and a ch for half an em. */
    static const struct unit units[] = {{"", 1, 1},
                                        {"px", 1, 1},
                                        {"%", 1, 1, SPL_PERCENT},
                                        {"mm", 960, 254},
                                        {"cm", 9600, 254},
                                        {"q", 240, 254},
                                        {"in", 96, 1},
                                        {"pt", 96, 72},
                                        {"pc", 96, 6},
                                        {"em", 1, 1, SPL_EM},
                                        {"ex", 1, 2, SPL_EM},
                                        {"ch", 1, 2, SPL_EM},
                                        {"rem", 1, 1, SPL_REM},
                                        {0}};
    const struct unit *unit = take_in_units(text, units, &length->number);
    if (unit)
        length->unit = unit->kind;
    return unit;
}

double spl_length_in_px(spl_css_length length, double whole, spl_font_sizes fonts)
{
    if (length.unit == SPL_PERCENT)
        return length.number * whole / 100;
    if (length.unit == SPL_REM)
        return length.number * fonts.rem;
    return length.unit == SPL_EM ? length.number * fonts.em : length.number;
}

bool spl_has_unread_number(spl_text text)
{
    static const char *const formulas[] = {"calc(", "min(", "max(", "clamp("};
    static const char *const units[] = {"vw", "vh", "vmin", "vmax", "lh", "rlh", "cap", "ic", NULL};
    for (size_t i = 0; i < sizeof formulas / sizeof *formulas; i++)
        if (spl_find_word(text, formulas[i]) < text.size)
            return true;
    double number;
    size_t unit;
    return spl_take_number(&text, &number) && spl_take_keyword(&text, units, &unit);
}

/* Structure */

static bool is_quote(char character)
{
    return character == '"' || character == '\'';
}

/* The place after the character, escape or string at `at`. A string ends with its line. */
static size_t after_token(spl_text text, size_t at)
{
    char first = text.start[at];
    if (first == '\\')
        return spl_min(at + 2, text.size);
    if (!is_quote(first))
        return at + 1;
    for (at++; at < text.size && text.start[at] != first && text.start[at] != '\n'; at++)
        if (text.start[at] == '\\')
            at++;
    return spl_min(at + 1, text.size);
}

size_t spl_find_delimiter(spl_text text, const char *stops)
{
    size_t depth = 0;
    for (size_t at = 0; at < text.size; at = after_token(text, at)) {
        char next = text.start[at];
        for (const char *stop = stops; depth == 0 && *stop; stop++)
            if (next == *stop)
                return at;
        if (next == '(' || next == '[' || next == '{')
            depth++;
        else if (depth > 0 && (next == ')' || next == ']' || next == '}'))
            depth--;
    }
    return text.size;
}

spl_text spl_take_until(spl_text *text, const char *stops)
{
    spl_text before = {text->start, spl_find_delimiter(*text, stops)};
    *text = spl_after_blanks(spl_after(*text, spl_min(before.size + 1, text->size)));
    return spl_strip(before);
}

bool spl_take_function(spl_text *text, spl_text *name, spl_text *arguments)
{
    spl_text rest = *text;
    if (!spl_take_name(&rest, name) || !spl_take_symbol(&rest, '('))
        return false;
    size_t end = spl_find_delimiter(rest, ")");
    if (end == rest.size)
        return false;
    *arguments = spl_strip((spl_text){rest.start, end});
    *text = spl_after_blanks(spl_after(rest, end + 1));
    return true;
}

spl_text spl_unquote(spl_text text)
{
    bool is_quoted =
        text.size >= 2 && is_quote(text.start[0]) && text.start[text.size - 1] == text.start[0];
    return is_quoted ? (spl_text){text.start + 1, text.size - 2} : text;
}

void spl_blank_comments(char *text, size_t size)
{
    spl_text whole = {text, size};
    for (size_t at = 0; at < size; at = after_token(whole, at)) {
        if (text[at] != '/' || !spl_starts_with(spl_after(whole, at), "/*"))
            continue;
        size_t inside = spl_find_word(spl_after(whole, at + 2), "*/");
        memset(text + at, ' ', spl_min(inside + strlen("/**/"), size - at));
    }
}
