/*
 * Reading CSS values, and the attributes of SVG that are like them. Each spl_take function removes
 * something from the start of a text, with the blanks around it. If that is not there, it gives
 * false and leaves the text as it was.
 */
#ifndef SPL_FORMATS_CSS_SCAN_H
#define SPL_FORMATS_CSS_SCAN_H

#include "formats/text/text.h"

bool spl_take_symbol(spl_text *text, char symbol);

/* Letters, digits, hyphens, underscores and all that is not ASCII. */
bool spl_is_name_character(char character);

/* A run of those. */
bool spl_take_name(spl_text *text, spl_text *name);

/* A run of anything but blanks. */
bool spl_take_word(spl_text *text, spl_text *word);

/* One of the `words`, which end in NULL, in any letter case. */
bool spl_take_keyword(spl_text *text, const char *const *words, size_t *index);

/* That one word, in any letter case. */
bool spl_take_literal(spl_text *text, const char *word);

/* A finite number, with the letters or the percent sign that follow it. `unit` may be empty. */
bool spl_take_dimension(spl_text *text, double *number, spl_text *unit);

/* A finite number, whatever follows it. */
bool spl_take_number(spl_text *text, double *number);

/* An angle in degrees, which is also the unit of a bare number. */
bool spl_take_angle(spl_text *text, double *degrees);

/* A bare number, or a percentage of `whole`. */
bool spl_take_share(spl_text *text, double whole, double *number);

/* A function's name and what stands between its brackets. */
bool spl_take_function(spl_text *text, spl_text *name, spl_text *arguments);

/* Lengths */

typedef enum spl_length_unit { SPL_PX, SPL_PERCENT, SPL_EM, SPL_REM } spl_length_unit;

typedef struct spl_css_length {
    double number;
    spl_length_unit unit;
} spl_css_length;

/* The size of the font `medium`, in px. */
#define SPL_DEFAULT_FONT_SIZE 16.0

/* A length. A bare number is in px, and so is the result for any absolute unit. */
bool spl_take_length(spl_text *text, spl_css_length *length);

/* The sizes in px of an element's font and of the root's. */
typedef struct spl_font_sizes {
    double em, rem;
} spl_font_sizes;

/* The length in px, where `whole` is 100 percent. */
double spl_length_in_px(spl_css_length length, double whole, spl_font_sizes fonts);

/* Whether it has a formula such as calc(), or starts with a length in a unit that is not read. */
bool spl_has_unread_number(spl_text text);

/* Structure */

/* The place of the first of the `stops` outside strings and brackets, or the text's size. */
size_t spl_find_delimiter(spl_text text, const char *stops);

/* Takes the text before that place and the delimiter, and gives the former without outer blanks. */
spl_text spl_take_until(spl_text *text, const char *stops);

/* The text without the quotes around it, if it has any. */
spl_text spl_unquote(spl_text text);

/* Overwrites each comment with blanks. */
void spl_blank_comments(char *text, size_t size);

#endif
