/* Reading an SVG document takes bounded work, leaks nothing, and is reentrant. */
#include <stdlib.h>
#include <string.h>

#include "support/documents.h"

static bool spend(void *left, size_t work)
{
    *(double *)left -= (double)work;
    return *(double *)left > 0;
}

/* Allows work in proportion to a document's size, so that any faster growth cancels the call. */
static const char *rationed(const char *document)
{
    static double left;
    left = 1e6 + 300 * (double)strlen(document);
    spl_context_set_monitor(context, spend, &left);
    return document;
}

static void expansion_is_counted_before_it_is_made(void **state)
{
    (void)state;
    const char *uses = repeated("<g id='%1$zu'><use href='#%2$zu'/><use href='#%2$zu'/></g>", 40);
    assert_unreadable(spl_svg_import, rationed(document_of(uses)), "limit", "\"use\"");
    const char *entities =
        formatted("<!ENTITY e40 ''>%s", repeated("<!ENTITY e%1$zu '&e%2$zu;&e%2$zu;'>", 40));
    assert_unreadable(spl_svg_import,
                      rationed(formatted("<!DOCTYPE svg [%s]><svg id='&e0;'/>", entities)), "limit",
                      "DOCTYPE");
    const char *chain = repeated("<!ENTITY e%zu '&e%zu;'>", 50000);
    assert_unreadable(spl_svg_import,
                      rationed(formatted("<!DOCTYPE svg [%s]><svg>&e0;</svg>", chain)), "too-deep",
                      "entities");

    const char *variables = repeated("--v%1$zu:var(--v%2$zu,)var(--v%2$zu,);", 40);
    assert_fill(rationed(formatted("<circle r='1' style='%sfill:var(--v0,red)'/>", variables)),
                "#000000");
    assert_contains(warnings(), "CSS value");

    spl_context_set_limits(context, &(spl_limits){.numbers = 10000});
    assert_unreadable(
        spl_svg_import,
        rationed(formatted("<!DOCTYPE svg [%s<!ATTLIST svg id CDATA '&e0;'>]><svg/>", entities)),
        "limit", "DOCTYPE");
    assert_unreadable(spl_svg_import,
                      rationed(formatted("<!DOCTYPE svg [<!ATTLIST g id CDATA '%s'>]><svg>%s</svg>",
                                         repeated("a", 200), repeated("<g/>", 200))),
                      "limit", "DOCTYPE");
}

static void deep_and_wide_documents_take_linear_work(void **state)
{
    (void)state;
    enum { MANY = 20000 };
    const char *contents[] = {
        formatted("<style>a g g path{fill:red}</style>%s" LINE "%s", repeated("<g>", MANY),
                  repeated("</g>", MANY)),
        formatted("<use href='#0'/><defs>%s<path id='%d' d='M0 0h1'/></defs>",
                  repeated("<use id='%zu' href='#%zu'/>", MANY), MANY),
        formatted("<style>%s</style>%s" LINE,
                  repeated("#g%zu a, .c.d%zu, .c{fill:red;--v:0}", MANY),
                  repeated("<g id='g%zu' class='c d%zu'><a/></g>", MANY)),
    };
    for (size_t i = 0; i < COUNT(contents); i++)
        assert_int_equal(read_drawing(spl_svg_import, rationed(document_of(contents[i])))->count,
                         1);
}

static void the_work_of_declared_attributes_is_charged(void **state)
{
    (void)state;
    const char *document =
        rationed(formatted("<!DOCTYPE svg [<!ATTLIST g %s>]><svg>%s</svg>",
                           repeated("a%zu CDATA #IMPLIED ", 5000), repeated("<g/>", 50000)));
    spl_drawing *drawing;
    assert_int_equal(spl_svg_import(context, document, strlen(document), NULL, &drawing),
                     SPL_CANCELLED);
}

static spl_status import_and_destroy(spl_context *own, const void *document)
{
    spl_drawing *drawing;
    spl_status status = spl_svg_import(own, document, strlen(document), NULL, &drawing);
    spl_drawing_destroy(drawing);
    return status;
}

static void refusals_leak_nothing(void **state)
{
    (void)state;
    assert_survives_refusals(
        import_and_destroy,
        formatted("<!DOCTYPE svg [<!ENTITY r '<rect width=\"2\" height=\"2\" rx=\"1\"/>'>]>%s",
                  document_of("<style>g .a{fill:red;--a:1;stroke-dasharray:var(--a) 2}</style>"
                              "<g id='g' style='--b:2'>&r;"
                              "<path class='a' d='M0 0h1v1X'/></g><use href='#g' x='1'/><text/>")));
}

/* Each allocation starts a whole parse of its own, in the middle of the outer one. */
static void *allocate_after_parsing(void *user, size_t size)
{
    (void)user;
    assert_ok(import_and_destroy(context, "<svg>" LINE "</svg>"));
    return malloc(size); /* cmocka's blocks are not aligned enough on 32 bits. */
}

static void release(void *user, void *memory, size_t size)
{
    (void)user;
    (void)size;
    free(memory);
}

static void a_parse_may_start_inside_another(void **state)
{
    (void)state;
    spl_context *outer = spl_context_create_with(&(spl_allocator){allocate_after_parsing, release});
    assert_int_equal(import_and_destroy(outer, document_of(LINE)), SPL_OK);
    spl_context_destroy(outer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(expansion_is_counted_before_it_is_made),
        TEST(deep_and_wide_documents_take_linear_work),
        TEST(the_work_of_declared_attributes_is_charged),
        TEST(refusals_leak_nothing),
        TEST(a_parse_may_start_inside_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
