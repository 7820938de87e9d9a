/* Reading the curves of SVG documents. */
#include <stdio.h>
#include <string.h>

#include "support/documents.h"
#include "support/random.h"
#include "support/svg.h"

/* The path data of all the curves of a document. */
static const char *paths_in(const char *document)
{
    const spl_drawing *drawing = read_drawing(spl_svg_import, document);
    const char *paths = "";
    for (size_t i = 0; i < drawing->count; i++)
        paths = formatted("%s%s", paths, path_data_of(drawing->curves[i]));
    subject = document;
    return paths;
}

static void elements_draw_what_their_paths_would(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"<rect x='1' y='2' width='3' height='50%'/>", "M1 2L4 2L4 42L1 42L1 2Z"},
        {"<rect width='0' height='5'/><rect width='5' height='-5'/><circle/><ellipse rx='0'/>", ""},
        {"<line x1='1in' y1='25.4mm' x2='3pt' y2='2em' font-size='50%'/>", "M96 96L4 16"},
        {"<polygon points='0,0 4,0 4-3'/>", "M0 0L4 0L4 -3L0 0Z"},
        {"<polyline points='0 0 4 0 4'/><path d='M1 1h1zM5 5h1L'/>",
         "M0 0L4 0M1 1L2 1L1 1ZM5 5L6 5"},
        {"<g transform='translate(1),scale(2 3)'>" LINE "</g>", "M3 6L7 12"},
        {"<a transform='rotate(90 1 2)'>" LINE "</a>", "M1 2L-1 4"},
        {"<g transform='scale(2) bend(1)'>" LINE "</g><g transform='scale(1 0)'>" LINE "</g>",
         "M1 2L3 4"},
        {"<g transform='scale(9)' style='transform:scaleX(2);transform-origin:top right'>" LINE
         "</g>",
         "M-98 2L-94 4"},
        {"<svg x='5' width='20' height='10' viewBox='1 2 5 5'>" LINE "</svg>", "M10 0L14 4"},
        {"<svg width='20' height='10' viewBox='0 0 5 5' preserveAspectRatio='xMinYMax slice'>" LINE
         "</svg>",
         "M4 -2L12 6"},
        {"<use href='#s' x='1' width='20' height='30'/><symbol id='s' viewBox='0 0 10 10' "
         "preserveAspectRatio='none'>" LINE "</symbol>",
         "M3 6L7 12"},
        {"<g display='none'><path id='p' d='M0 0h1'/></g><use href='#p' y='2' "
         "transform='scale(2)'/>",
         "M0 4L2 4"},
        {"<switch><path systemLanguage='de' d='M0 0h1'/><g requiredExtensions='x'/>"
         "<g systemLanguage='fr, en-GB'>" LINE "</g><path d='M0 0h2'/></switch>",
         "M1 2L3 4"},
        {"<g visibility='hidden'><path d='M0 0h1'/><g visibility='visible'>" LINE "</g></g>",
         "M1 2L3 4"},
        {"<defs>" LINE "</defs><mask>" LINE "</mask><g xmlns='other'>" LINE "</g>", ""},
        {"<svg display='contents' x='5' viewBox='0 0 1 1'><g display='contents' "
         "transform='scale(2)'>" LINE "</g></svg>",
         "M1 2L3 4"},
        {"<a display='contents'>" LINE "</a><path display='contents' d='M0 0h1'/>", ""},
        {"<g font-size='2'><line x2='1em' font-size='initial'/><line x2='1em' "
         "font-size='large'/></g>",
         "M0 0L16 0M0 0L18 0"},
        {"<g style='--a:none;--b:2'><circle r='1' display='var(--a)'/>"
         "<path d='M1 2L3 4' style='transform:scale(var(--b))'/></g>",
         "M2 4L6 8"},
        {"<g display='contents'><path display='inherit' d='M0 0h1'/><g display='inherit' "
         "transform='scale(2)'><path display='unset' d='M1 2L3 4'/></g></g>",
         "M1 2L3 4"},
        {"<g transform='scale(2)'><line x2='1' style='transform:inherit'/>"
         "<line x2='1' transform='inherit'/></g>",
         "M0 0L4 0M0 0L2 0"},
        {"<path d='M0 0h9' style='d:path(\"M1 2L3 4\")'/>", "M1 2L3 4"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(paths_in(document_of(cases[i][0])), cases[i][1]);
}

static void the_root_gives_the_size_of_a_px(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "M1 2L3 4"},
        {"viewBox='1 1 10 10' width='100%' height='1em'", "M0 1L2 3"},
        {"viewBox='0 0 12 6' height='1pc' width='auto' x='5'",
         "M2.6666666666666665 5.333333333333333L8 10.666666666666666"},
        {"viewBox='0 0 10 10' width='40' height='20'", "M12 4L16 8"},
        {"viewBox='0 0 10 -1' width='40' height='20'", "M1 2L3 4"},
        {"viewBox='0 0 10 0'", ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(paths_in(formatted("<svg %s>" LINE "</svg>", cases[i][0])),
                            cases[i][1]);
}

static void the_font_shorthand_sets_the_size_of_an_em(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"font:12px a", "12"},
        {"font:italic 700 9pt/30px \"a b\", serif", "12"},
        {"font:oblique 10deg condensed 200% a", "10"},
        {"font:large a", "18"},
        {"font:caption", "16"},
        {"font:12px a;font-size:7px", "7"},
        {"font-size:7px;font:12px a", "12"},
        {"font-size:7px;font:inherit", "5"},
        {"--f:12px a;font:var(--f)", "12"},
        {"font:12px;font:12px/2;font:12 a;font:bold a;font:other 12px a' font='12px a", "5"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *content =
            formatted("<g font-size='5'><line x2='1em' style='%s'/></g>", cases[i][0]);
        assert_string_equal(paths_in(document_of(content)), formatted("M0 0L%s 0", cases[i][1]));
    }
}

static void a_rem_is_the_font_size_of_the_root(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "M0 0L32 48"},
        {"font-size='10'", "M0 0L20 30"},
        {"style='font-size:2rem'", "M0 0L64 96"},
        {"font-size='10' width='2rem' viewBox='0 0 10 10'", "M0 0L40 60"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(
            paths_in(formatted("<svg %s><g font-size='5'><line font-size='3rem' x2='2rem' "
                               "y2='1em'/></g></svg>",
                               cases[i][0])),
            cases[i][1]);
}

static void a_drawing_in_its_own_units_keeps_its_numbers(void **state)
{
    (void)state;
    static const char *const units[] = {"mm", "cm", "in"};
    for (size_t width = 1; width <= 300; width++) {
        const char *unit = units[width % COUNT(units)];
        const char *document = formatted("<svg width='%zu%s' height='297%s' viewBox='0 0 %zu 297'>"
                                         "<line x1='1' y1='2' x2='10.1' y2='7'/></svg>",
                                         width, unit, unit, width);
        spl_import_options options = {.units = unit, .flip_y = true};
        spl_drawing *drawing;
        subject = document;
        assert_ok(spl_svg_import(context, document, strlen(document), &options, &drawing));
        assert_string_equal(path_data_of(drawing->curves[0]), "M1 295L10.1 290");
        assert_string_equal(drawing->units, unit);
        spl_drawing_destroy(drawing);
    }
}

static void round_shapes_are_exact_under_any_map(void **state)
{
    (void)state;
    for (int round = 0; round < 50; round++) {
        const double *m = random_numbers(6, -3, 3);
        double determinant = m[0] * m[3] - m[1] * m[2];
        const spl_drawing *drawing = read_drawing(
            spl_svg_import,
            document_of(formatted("<g transform='matrix(%.17g %.17g %.17g %.17g %.17g %.17g)'>"
                                  "<ellipse rx='2' ry='1'/>"
                                  "<rect x='-2' y='-1' width='4' height='2' rx='9'/></g>",
                                  m[0], m[1], m[2], m[3], m[4], m[5])));
        assert_int_equal(span_count(drawing->curves[1]), 4);
        assert_passes(drawing->curves[0], 0, NUMBERS(2 * m[0] + m[4], 2 * m[1] + m[5]), 1e-14);
        assert_passes(drawing->curves[0], 0.25, NUMBERS(m[2] + m[4], m[3] + m[5]), 1e-14);
        for (size_t i = 0; i < 2; i++) {
            const double *p =
                sample_at(drawing->curves[i], random_parameter(drawing->curves[i]), 0);
            double x = p[0] - m[4], y = p[1] - m[5];
            assert_near(hypot((m[3] * x - m[2] * y) / 2, m[0] * y - m[1] * x), fabs(determinant),
                        1e-13);
        }
    }
}

static void paints_have_one_spelling(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"#F80", "#ff8800"},
        {"#10203040", "#102030"},
        {"#1230", "none"},
        {" YellowGreen ", "#9acd32"},
        {"aliceblue", "#f0f8ff"},
        {"transparent", "none"},
        {"windowText", "#000000"},
        {"ButtonFace", "#efefef"},
        {"rgb(300,20%,-1)", "#ff3300"},
        {"rgba(1 2 3/0%)", "none"},
        {"hsl(-.25turn 100% 25%)", "#400080"},
        {"hwb(120 20% 20%)", "#33cc33"},
        {"hsl(none 0% 50%)", "#808080"},
        {"rgb(9 0 0 / none)", "none"},
        {"oklch(.5 .1 20 / .5)", "oklch(.5 .1 20 / .5)"},
        {"oklch(.5 .1 20 / 0%)", "none"},
        {"oklch(.5 .1 20 / var(--a, 0))", "none"},
        {"light-dark(color(srgb 1 0 0/-1), red)", "none"},
        {"rgb(from red b g r)", "rgb(from red b g r)"},
        {"rgb(from transparent r g b)", "none"},
        {"lab(from #0000 l a b / 1)", "lab(from #0000 l a b / 1)"},
        {"color-mix(in srgb, 1% red, #0000)", "color-mix(in srgb, 1% red, #0000)"},
        {"color-mix(in srgb, currentColor 0%, #0000)", "none"},
        {"color-mix(in srgb, 0% red, #0000)", "none"},
        {"color-mix(in srgb, red, transparent 100%)", "none"},
        {"context-fill", "none"},
        {"context-fill red", "#0000ff"},
        {"currentcolor", "#008080"},
        {"url(#a) red", "url(#a) red"},
        {"#12", "#0000ff"},
        {"red blue", "#0000ff"},
        {"initial", "#000000"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_fill(
            formatted("<g fill='blue' color='teal'><circle r='1' fill='%s'/></g>", cases[i][0]),
            cases[i][1]);
    assert_fill("<g opacity='0'><circle r='1' opacity='1' stroke='red'/></g>", "none");
    assert_fill("<g fill-opacity='0'><circle r='1' fill-opacity='1%'/></g>", "#000000");
    assert_fill("<circle r='1' fill='currentColor' color='lch(50 9 9 / 0)'/>", "none");
}

static void a_use_is_the_context_of_paints(void **state)
{
    (void)state;
    assert_string_equal(
        sources_of("<defs><line id='a' x2='1' fill='context-stroke' stroke='context-fill'/>"
                   "<use id='b' href='#a' fill='context-stroke' stroke='context-fill'/></defs>"
                   "<use href='#a'/><use href='#b' fill='red' stroke='blue'/>"),
        "0 line#a@ none 0 #000000;1 line#a@ #ff0000 0 #0000ff;");
}

static void the_strongest_declaration_wins(void **state)
{
    (void)state;
    static const char *const sheets[] = {
        "*{fill:red}",
        "circle{fill:red} *{fill:blue}",
        ".a{fill:red} svg g circle{fill:blue}",
        "#c{fill:red} .a.b.a{fill:blue}",
        ".b{fill:blue} .a{fill:red} .A, .a .a, .a.z{fill:blue}",
        ".a{fill:blue} .b{fill:blue} .a{fill:red}",
        "*{fill:red ! important} #c{fill:blue}",
        "g{fill:red} circle{fill:inherit}",
        "g * .a{fill:red} g g g .a, defs .a{fill:blue}",
        "/* } */ @font-face{src:url(';}')} @media screen{g>a, .a{fill:red;fill:nonsense}}",
        ".a{fill:red} @media print{.a{fill:blue}}",
    };
    for (size_t i = 0; i < COUNT(sheets); i++)
        assert_fill(formatted("<defs><g/></defs><g><g><circle r='1' id='c' class=' a  b a' "
                              "fill='blue'/></g></g><style>%s</style>",
                              sheets[i]),
                    "#ff0000");
    assert_fill("<style>#c{fill:blue}</style><circle r='1' id='c' style='/**/FILL:red'/>",
                "#ff0000");
}

/* Each case has the style of a blue group, and that of the circle in it. */
static void variables_are_substituted(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"", "fill:var(--a, red)", "#ff0000"},
        {"", "fill:var(--a)", "#0000ff"},
        {"--A:red", "fill:var(--a, var(--b, lime))", "#00ff00"},
        {"--a:none", "fill:var(--a, red)", "none"},
        {"--a:12", "fill:var(--a, red)", "#0000ff"},
        {"--a:0 128", "fill:rgb(var(--a) 255)", "#0080ff"},
        {"--a:re", "fill:var(--a)d", "#0000ff"},
        {"--a:var(--b);--b:lime", "--b:red;fill:var(--a)", "#00ff00"},
        {"--a:var(--b,lime);--b:var(--a,lime)", "fill:var(--a, red)", "#ff0000"},
        {"--a:lime", "--a:var(--z);fill:var(--a, red)", "#ff0000"},
        {"--a:lime", "--a:initial;fill:var(--a, red)", "#ff0000"},
        {"--a:lime", "--a:inherit;fill:var(--a, red)", "#00ff00"},
        {"--a:lime!important;--a:red", "fill:var(--a)", "#00ff00"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_fill(
            formatted("<g fill='blue' style='%s'><circle r='1' fill='teal' style='%s'/></g>",
                      cases[i][0], cases[i][1]),
            cases[i][2]);
    static const char *const sheets[] = {
        ":root{--a:red} svg{--a:blue}",
        "circle{--a:blue} circle{--b:blue} circle{--a:red} g:root circle{--a:blue}",
        "*{--a:red!important} #c{--a:blue}",
    };
    for (size_t i = 0; i < COUNT(sheets); i++)
        assert_fill(
            formatted("<style>%s</style><g><circle id='c' r='1' fill='var(--a)'/></g>", sheets[i]),
            "#ff0000");
    assert_string_equal(
        sources_of("<defs><circle id='c' r='1' fill='var(--a)'/></defs>"
                   "<use href='#c' style='--a:red'/><use href='#c' style='--a:url(#p)'/>"),
        "0 circle#c@ #ff0000 0 none;1 circle#c@ url(#p) 0 none;");
}

static void selectors_stop_at_the_target_of_a_use(void **state)
{
    (void)state;
    assert_string_equal(sources_of("<style>a path{fill:red} g path{stroke:blue}</style>"
                                   "<a><g id='g'><path id='p' d='M0 0h1'/></g>"
                                   "<use href='#g'/><use href='#p'/></a>"),
                        "0 path#p@g #ff0000 0 #0000ff;1 path#p@ #000000 0 #0000ff;"
                        "2 path#p@ #000000 0 none;");
    assert_unreadable(spl_svg_import,
                      document_of("<style>g g{fill:red}</style><g id='g'><use href='#g'/></g>"),
                      "cycle", "\"#g\"");
}

static void layers_are_named_and_chosen(void **state)
{
    (void)state;
    const char *document =
        document_of("<defs><g id='d'><path id='p' d='M0 0h1M0 1h1' fill-rule='evenodd' "
                    "stroke='red'/></g></defs>"
                    "<g><g id='A'><g id='B'>" LINE
                    "<g i:groupmode='layer' i:label='Cut'><use id='u' href='#d'/>"
                    "</g></g></g></g><g id='Empty'/>" LINE);
    assert_string_equal(sources_in(document, strlen(document), NULL),
                        "0 path#@A #000000 0 none;1 path#p@Cut #000000 1 #ff0000;"
                        "1 path#p@Cut #000000 1 #ff0000;2 path#@ #000000 0 none;");
    spl_import_selection selection = {2, (const char *[]){"a", "empty", "d"}};
    spl_import_options options = {.selection = &selection};
    assert_string_equal(sources_in(document, strlen(document), &options),
                        "0 path#@A #000000 0 none;");
    selection.layer_count = 3;
    spl_drawing *drawing;
    assert_fails(spl_svg_import(context, document, strlen(document), &options, &drawing),
                 SPL_INVALID, "unknown-value", "layers");
    assert_contains(spl_context_error(context)->message, "\"Empty\"");
}

static void xml_is_read_as_editors_save_it(void **state)
{
    (void)state;
    static const char *const documents[] = {
        "<s:svg xmlns:s='http://www.w3.org/2000/svg'><s:path id='\xe2\x82\xac' d='M0 0h1'/>" LINE
        "</s:svg>",
        "<svg><defs><path id='&#x20ac;' d='M0 0h1'/></defs><use xlink:href='#&#8364;'/></svg>",
        "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<svg><path id='\x80' d='M0 0h1'/></svg>",
        "\xef\xbb\xbf<?xml version='1.0' encoding='windows-1252'?><svg><path id='\xe2\x82\xac' "
        "d='M0 0h1'/></svg>",
        "<!DOCTYPE svg SYSTEM 'a.dtd' [<!ENTITY d 'M0 0h1'><!ENTITY p '<path id=\"&#8364;\" "
        "d=\"&d;\"/>'>]>"
        "<svg>&p;<!-- " LINE " --><![CDATA[" LINE "]]></svg>",
    };
    static const char *const source = "0 path#\xe2\x82\xac@ #000000 0 none;";
    for (size_t i = 0; i < COUNT(documents); i++)
        assert_string_equal(sources_in(documents[i], strlen(documents[i]), NULL), source);
    static const uint16_t wide[] =
        u"\ufeff<?xml version='1.0' encoding='UTF-16'?><svg><path id='\u20ac' d='M0 0h1'/></svg>";
    assert_string_equal(sources_in((const char *)wide, sizeof wide - sizeof *wide, NULL), source);
}

static void each_kind_that_is_skipped_has_one_warning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"\n<text/>\n<text/>", "text at line 2, and 1 more"},
        {"<image/>", "image"},
        {"<g clip-path='url(#a)'>" LINE "</g>", "clip path"},
        {"<circle r='1' mask='url(#a)'/>", "mask"},
        {"<circle r='1' style='filter:blur(1px)'/>", "filter"},
        {"<g style='marker:url(#a)'>" LINE "</g>", "marker"},
        {"<use href='a.svg#b'/>", "another file"},
        {"<use href='#b'/>", "does not exist"},
        {"<style>@import 'a.css';</style>", "another file"},
        {"<style>a:hover{fill:red}</style>", "\"a:hover\""},
        {"<g style='stroke-width:calc(1px + 1%)'/>", "CSS value"},
        {"<rect width='min(1px, 2%)'/>", "\"min(1px, 2%)\""},
        {"<rect width='50vw'/>", "\"50vw\""},
        {"<rect width='inherit'/>", "\"inherit\""},
        {"<circle style='r:var(--none, inherit)'/>", "\"inherit\""},
        {"<g fill='oklch(0.5 0 0/calc(0))'/>", "calc(0)"},
        {"<g style='stroke:rgb(from red r g b/calc(0))'/>", "calc(0)"},
        {"<g style='transform:translate(1rem)'/>", "1rem"},
        {"<g style='rotate: 9deg'/>", "\"rotate: 9deg\""},
        {"<path d='M0 0h1X'/>", "character 7"},
        {"<polygon points='0 0 1 1 2'/>", "points"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        read_drawing(spl_svg_import, document_of(formatted("%s" LINE, cases[i][0])));
        assert_contains(warnings(), cases[i][1]);
        assert_null(spl_context_warning(context, 1));
    }
    read_drawing(
        spl_svg_import,
        document_of(
            "<text display='none'/><g mask='url(#a)'/><g filter='none' style='scale:none'>" LINE
            "</g>"));
    assert_null(spl_context_warning(context, 0));
    read_drawing(spl_svg_import, "<svg width='100vw' height='inherit'>" LINE "</svg>");
    assert_null(spl_context_warning(context, 0));
    read_drawing(spl_svg_import, "<svg opacity='calc(0)'>" LINE "</svg>");
    assert_contains(warnings(), "calc(0)");
}

static void faults_are_placed_and_named(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"<svg>\n<g>", "truncated", "line 2"},
        {"<svg>\n<g a='", "truncated", "line 2"},
        {"<svg>\n\n</g>", "syntax", "line 3"},
        {"<svg id='&nbsp;'/>", "syntax", "undefined entity"},
        {"<svg id='\xe9'/>", "syntax", "not UTF-8"},
        {"<html><svg/></html>", "wrong-format", "\"html\""},
        {"<svg xmlns='other'/>", "wrong-format", "namespace"},
        {"M0 0h1", "wrong-format", "not an SVG document"},
        {"\x1f\x8b", "wrong-format", "gzip"},
        {"<svg><g id='a'>\n<use href='#a'/></g></svg>", "cycle", "\"#a\" at line 2"},
        {"<!DOCTYPE svg [<!ENTITY a '&b;'><!ENTITY b '&a;'>]><svg>&a;</svg>", "cycle", "\"a\""},
        {"<svg><g transform='scale(1e300)'>\n<circle r='1e300'/></g></svg>", "overflow", "line 2"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_unreadable(spl_svg_import, cases[i][0], cases[i][1], cases[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(elements_draw_what_their_paths_would),
        TEST(the_root_gives_the_size_of_a_px),
        TEST(the_font_shorthand_sets_the_size_of_an_em),
        TEST(a_rem_is_the_font_size_of_the_root),
        TEST(a_drawing_in_its_own_units_keeps_its_numbers),
        TEST(round_shapes_are_exact_under_any_map),
        TEST(paints_have_one_spelling),
        TEST(a_use_is_the_context_of_paints),
        TEST(the_strongest_declaration_wins),
        TEST(variables_are_substituted),
        TEST(selectors_stop_at_the_target_of_a_use),
        TEST(layers_are_named_and_chosen),
        TEST(xml_is_read_as_editors_save_it),
        TEST(each_kind_that_is_skipped_has_one_warning),
        TEST(faults_are_placed_and_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
