/*
 * A LAYOUT object has a name and the handle of a BLOCK_RECORD, which has the name of a block. Files
 * from before R2000 have no such objects, and so get the names that CAD programs give them.
 */
#include "formats/dxf/layouts.h"

#include "formats/dxf/entity.h"
#include "formats/text/names.h"

/* The codes of a LAYOUT. Its plot settings and its owner use the same ones earlier on. */
enum { LAYOUT_NAME = 1, BLOCK_RECORD_HANDLE = 330 };

struct named_layout {
    spl_text name; /* In UTF-8. */
    spl_dxf_layout layout;
};

struct catalogue {
    spl_context *context;
    const spl_dxf_file *file;
    spl_array *records; /* The spl_dxf_outline of each BLOCK_RECORD that is a layout's. */
    spl_array *layouts; /* Of struct named_layout. */
};

/* Reading the layouts */

static bool read_block_records(const struct catalogue *catalogue)
{
    spl_dxf_reader reader = catalogue->file->tables;
    while (!spl_ends_section(&reader)) {
        spl_dxf_outline row;
        if (!spl_skim_record(catalogue->context, &reader, &row))
            return false;
        bool is_of_layout = spl_is_word(row.type, "BLOCK_RECORD") &&
                            (spl_is_model_space(row.name) || spl_starts_with(row.name, "*Paper_"));
        if (is_of_layout && !spl_push(catalogue->context, catalogue->records, &row))
            return false;
    }
    return true;
}

static spl_dxf_layout layout_of_block(const spl_dxf_file *file, spl_text name)
{
    if (spl_is_model_space(name))
        return (spl_dxf_layout){.kind = SPL_MODEL_SPACE};
    const spl_dxf_block *blocks = file->blocks->items;
    size_t index = spl_find_block(file, name);
    bool is_open = spl_is_word(name, "*Paper_Space") || spl_is_word(name, "$Paper_Space");
    return (spl_dxf_layout){.kind = is_open ? SPL_OPEN_SHEET : SPL_OTHER_SHEET,
                            .block = index != SPL_NONE ? &blocks[index] : NULL};
}

static bool add_layout(const struct catalogue *catalogue, spl_text name, spl_text block_name)
{
    struct named_layout entry = {.layout = layout_of_block(catalogue->file, block_name)};
    return spl_decode_dxf_name(catalogue->context, catalogue->file, name, &entry.name) &&
           spl_push(catalogue->context, catalogue->layouts, &entry);
}

/* Reads the LAYOUT that starts here. One that leads to no block is passed over. */
static bool read_layout(const struct catalogue *catalogue, spl_dxf_reader *reader)
{
    spl_text name = spl_text_of(""), handle = name;
    do {
        if (!spl_next_group(catalogue->context, reader))
            return false;
        if (reader->code == LAYOUT_NAME)
            name = reader->value;
        if (reader->code == BLOCK_RECORD_HANDLE)
            handle = reader->value;
    } while (reader->code != SPL_DXF_TYPE);
    const spl_dxf_outline *records = catalogue->records->items;
    if (!spl_charge(catalogue->context, (10 + handle.size) * catalogue->records->count))
        return false;
    for (size_t i = 0; i < catalogue->records->count; i++)
        if (spl_compare_texts(records[i].handle, handle) == 0)
            return add_layout(catalogue, name, records[i].name);
    return true;
}

/* Adds a layout unless there is one of its kind. */
static bool add_default(const struct catalogue *catalogue, const char *name, const char *block_name)
{
    const struct named_layout *entries = catalogue->layouts->items;
    spl_dxf_layout layout = layout_of_block(catalogue->file, spl_text_of(block_name));
    for (size_t i = 0; i < catalogue->layouts->count; i++)
        if (entries[i].layout.kind == layout.kind)
            return true;
    return add_layout(catalogue, spl_text_of(name), spl_text_of(block_name));
}

/* An array of struct named_layout. */
static const spl_array *read_layouts(spl_context *context, const spl_dxf_file *file)
{
    struct catalogue catalogue = {.context = context,
                                  .file = file,
                                  .records = spl_make_array(context, sizeof(spl_dxf_outline)),
                                  .layouts = spl_make_array(context, sizeof(struct named_layout))};
    bool ok = catalogue.records && catalogue.layouts && read_block_records(&catalogue);
    spl_dxf_reader reader = file->objects;
    while (ok && !spl_ends_section(&reader))
        ok = spl_is_word(reader.value, "LAYOUT") ? read_layout(&catalogue, &reader)
                                                 : spl_skip_record(context, &reader);
    bool is_r12 = spl_find_block(file, spl_text_of("$Paper_Space")) != SPL_NONE;
    ok = ok && add_default(&catalogue, "Model", "*Model_Space") &&
         add_default(&catalogue, "Layout1", is_r12 ? "$Paper_Space" : "*Paper_Space");
    return ok ? catalogue.layouts : NULL;
}

bool spl_find_dxf_layout(spl_context *context, const spl_dxf_file *file, const char *name,
                         spl_dxf_layout *layout)
{
    *layout = (spl_dxf_layout){.kind = SPL_MODEL_SPACE};
    if (!name)
        return true;
    const spl_array *layouts = read_layouts(context, file);
    if (!layouts)
        return false;
    const struct named_layout *entries = layouts->items;
    spl_text wanted = spl_text_of(name);
    spl_name_list existing = {0};
    for (size_t i = 0; i < layouts->count; i++) {
        if (spl_compare_names(entries[i].name, wanted) == 0) {
            *layout = entries[i].layout;
            return true;
        }
        spl_list_name(&existing, entries[i].name);
        if (!spl_charge(context, 100 + 3 * existing.size))
            return false;
    }
    return spl_refuse_name(context, "layout", SPL_NONE, "layout", wanted, &existing);
}

/* Looking for curves. This makes none, so that a fault in a sheet does not fail the import. */

enum block_state { UNSEEN, EMPTY, DRAWS };

struct search {
    spl_context *context;
    const spl_dxf_file *file;
    bool hatches;
    enum block_state *blocks; /* What is known of each of the file's blocks. */
    size_t depth;
};

static bool block_draws(struct search *search, size_t index);

/* Whether a run of entities has a curve. It gives false after a failure too. */
static bool run_draws(struct search *search, spl_dxf_reader reader, bool only_flagged)
{
    spl_dxf_outline entity;
    while (!spl_ends_entities(&reader) && spl_skim_record(search->context, &reader, &entity)) {
        if (entity.invisible || (only_flagged && !entity.in_paper_space))
            continue;
        if (spl_find_dxf_kind(entity.type) ||
            (search->hatches && spl_is_word(entity.type, "HATCH")))
            return true;
        if (spl_is_word(entity.type, "INSERT") &&
            block_draws(search, spl_find_block(search->file, entity.name)))
            return true;
    }
    return false;
}

static bool block_draws(struct search *search, size_t index)
{
    if (index == SPL_NONE)
        return false;
    if (search->blocks[index] == UNSEEN && search->depth < SPL_DEEPEST_BLOCK) {
        const spl_dxf_block *blocks = search->file->blocks->items;
        search->blocks[index] = EMPTY; /* This ends a cycle. */
        search->depth++;
        if (run_draws(search, blocks[index].start, false))
            search->blocks[index] = DRAWS;
        search->depth--;
    }
    return search->blocks[index] == DRAWS;
}

static bool sheet_draws(struct search *search, const spl_dxf_layout *sheet)
{
    const spl_dxf_file *file = search->file;
    const spl_dxf_reader *starts = file->model_space_starts->items;
    for (size_t i = 0; sheet->kind == SPL_OPEN_SHEET && i < file->model_space_starts->count; i++)
        if (run_draws(search, starts[i], true))
            return true;
    return sheet->block && block_draws(search, spl_find_block(file, sheet->block->name));
}

bool spl_warn_of_sheets(spl_context *context, const spl_dxf_file *file, bool hatches)
{
    const spl_array *layouts = read_layouts(context, file);
    struct search search = {.context = context, .file = file, .hatches = hatches};
    search.blocks = spl_scratch_zeros(context, file->blocks->count, sizeof *search.blocks);
    if (!layouts || !search.blocks)
        return false;
    const struct named_layout *entries = layouts->items;
    spl_name_list drawn = {0};
    for (size_t i = 0; i < layouts->count; i++) {
        if (sheet_draws(&search, &entries[i].layout))
            spl_list_name(&drawn, entries[i].name);
        if (spl_status_of(context) != SPL_OK || !spl_charge(context, 100 + 3 * drawn.size))
            return false;
    }
    if (drawn.size > 0 || drawn.has_more)
        spl_warn_skipped(context,
                         "Model space gives no curve, but paper space has some in %s. Give "
                         "\"layout\" to read them.",
                         spl_enumerate(&drawn).text);
    return true;
}
