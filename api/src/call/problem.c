/* Problems (RFC 9457) and warnings, with their JSON pointers (RFC 6901). */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "call/call.h"

static const api_field problem_members[] = {
    {"title", API_TEXT, .required = true, .about = "A short name for the status."},
    {"status", API_INTEGER, .required = true, .about = "The HTTP status."},
    {"code", API_TEXT, .required = true,
     .about = "A name for the cause that will not change, such as `knot-count`, `limit`, "
              "`deadline`, `overflow` or `busy`."},
    {"detail", API_TEXT, .required = true,
     .about = "What was found, what is needed, and how to get there. The wording may change."},
    {"pointer", API_TEXT, .about = "The JSON pointer of the field at fault."},
};

const api_object api_problem_object = {problem_members, API_COUNT(problem_members),
                                       .schema = "Problem", .about = "An error, as in RFC 9457."};

static const api_field warning_members[] = {
    {"code", API_TEXT, .required = true, .about = "A name for the cause that will not change."},
    {"detail", API_TEXT, .required = true,
     .about = "What happened, for people. The wording may change."},
    {"pointer", API_TEXT, .about = "The JSON pointer of the field concerned."},
};

static const api_object warning_object = {
    warning_members, API_COUNT(warning_members), .schema = "Warning",
    .about = "Something to know about a request that succeeded."};

const api_field api_warnings_member = {"warnings", API_OBJECTS, .members = &warning_object,
                                       .schema = "Warnings"};

/* Gives the pointer's size. One that would not fit stops at the last part that does. */
static size_t write_pointer(const api_path *path, char *text, size_t room)
{
    text[0] = '\0';
    if (!path)
        return 0;
    size_t start = write_pointer(path->parent, text, room), size = start;
    char index[24];
    snprintf(index, sizeof index, "%zu", path->index);
    const char *part = path->key ? path->key : index;
    if (size + 2 * strlen(part) + 2 > room)
        return start;
    text[size++] = '/';
    for (; *part; part++) {
        bool special = *part == '~' || *part == '/';
        text[size++] = (char)(special ? '~' : *part);
        if (special)
            text[size++] = *part == '~' ? '0' : '1';
    }
    text[size] = '\0';
    return size;
}

void *api_fail(api_call *call, unsigned status, const char *code, const api_path *path,
               const char *format, ...)
{
    api_problem *problem = &call->problem;
    if (!api_ok(call))
        return NULL;
    problem->status = status;
    problem->code = code;
    problem->field = NULL;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    write_pointer(path, problem->pointer, sizeof problem->pointer);
    return NULL;
}

void *api_blame(api_call *call, const char *field, size_t index)
{
    api_path member = {call->path, field, 0}, entry = {&member, NULL, index};
    if (call->verdict == API_GO_ON)
        write_pointer(index == SPL_NONE ? &member : &entry, call->problem.pointer,
                      sizeof call->problem.pointer);
    return NULL;
}

void api_note_cut(api_call *call, double value, const api_path *path)
{
    api_cut_number *cut = &call->problem.cut;
    cut->value = value;
    write_pointer(path, cut->pointer, sizeof cut->pointer);
}

/* Whether the problem is with the size of the number that was cut, and points at it or its list. */
static bool is_about_cut(const api_problem *problem)
{
    const api_cut_number *cut = &problem->cut;
    bool is_size =
        strcmp(problem->code, "limit") == 0 || strcmp(problem->code, "out-of-range") == 0;
    size_t size = strlen(problem->pointer);
    if (cut->value == 0 || !is_size || strncmp(problem->pointer, cut->pointer, size) != 0)
        return false;
    const char *rest = cut->pointer + size;
    return rest[0] == '\0' || (rest[0] == '/' && rest[strspn(rest, "/0123456789")] == '\0');
}

static void write_text(api_buffer *buffer, const char *before, const char *text)
{
    api_print(buffer, before);
    api_quote(buffer, text, strlen(text));
}

void api_warn(api_call *call, const char *code, const api_path *path, const char *detail)
{
    char pointer[sizeof call->problem.pointer];
    write_pointer(path, pointer, sizeof pointer);
    write_text(&call->warnings, call->warnings.size ? ",{\"code\":" : "{\"code\":", code);
    write_text(&call->warnings, ",\"detail\":", detail);
    write_text(&call->warnings, ",\"pointer\":", pointer);
    api_print(&call->warnings, "}");
}

static const char *title_of(unsigned status)
{
    static const struct {
        unsigned status;
        const char *title;
    } titles[] = {{400, "Malformed request"}, {401, "Unauthorized"},
                  {404, "Not found"},         {405, "Method not allowed"},
                  {413, "Request too large"}, {415, "Unsupported encoding"},
                  {422, "Invalid request"},   {503, "Service unavailable"}};
    for (size_t i = 0; i < API_COUNT(titles); i++)
        if (titles[i].status == status)
            return titles[i].title;
    return "Request failed";
}

void api_write_problem(api_buffer *buffer, const api_problem *problem)
{
    api_printf(buffer, "{\"title\":\"%s\",\"status\":%u", title_of(problem->status),
               problem->status);
    write_text(buffer, ",\"code\":", problem->code);
    if (problem->pointer[0])
        write_text(buffer, ",\"pointer\":", problem->pointer);
    if (is_about_cut(problem))
        api_printf(buffer, ",\"detail\":\"%.15g is far too large here.\"", problem->cut.value);
    else
        write_text(buffer, ",\"detail\":", problem->detail);
    api_print(buffer, "}");
}
