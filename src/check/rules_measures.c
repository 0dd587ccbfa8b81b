#include "check/rule.h"

#include "ifc/amount.h"
#include "measure/length.h"
#include "measure/stated_size.h"
#include "net/project.h"

static bool has_wrong_length(const struct check_scope *scope, const struct net_node *element)
{
    struct arena scratch = {0};
    const bool is_belied = element->is_run && measure_length_is_belied(element, &scratch);

    arena_finish(&scratch, scope->arena);
    return is_belied;
}

static struct check_words say_length_mismatch(const struct check_case *about)
{
    const struct ifc_units *units = net_user_units(about->net);
    const double stated = measure_stated_length(about->node, about->arena).metres;
    const double drawn = measure_drawn_length(about->node, about->arena);

    return (struct check_words){about->name,
                                SAY(about, "states a Length of %s, but is drawn %s long",
                                    ifc_amount_text(units, stated, IFC_DIM_LENGTH, about->arena),
                                    ifc_amount_text(units, drawn, IFC_DIM_LENGTH, about->arena)),
                                "Sums use what is drawn; correct the Length in the authoring "
                                "program"};
}

const struct check_rule check_length_mismatch = {
    "length-mismatch",
    CHECK_NOTE,
    .element = has_wrong_length,
    .describe = say_length_mismatch,
    .cause = "state a Length that is not that of their shapes",
    .meaning = "A segment's Length differs by more than 2% and 5 mm from its shape, and from the "
               "distance between its ports. It may be the length of the stock, or in the wrong "
               "unit.",
    .harm = "Programs that trust the Length order the wrong amount. The length column and all "
            "sums here use what is drawn.",
    .standard = "The Length of a segment is measured along its centre line.",
    .mending = "It must be mended in the authoring program. The column stated_length lists the "
               "values as they stand.",
};

static void find_no_length_unit(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->net->file_count; i++) {
        const struct net_file *file = &scope->net->files[i];
        const struct net_node *guessed = net_drawn_in_no_unit(scope->net, file);

        if (guessed)
            check_report(scope, file->project ? &file->project : &guessed->record.id, 1, NULL);
    }
}

static struct check_words say_no_length_unit(const struct check_case *about)
{
    (void)about;
    return (struct check_words){
        NULL, "The model has shapes or placements, but no length unit, so metres are assumed",
        "Set the project's units in the authoring program, and export again"};
}

const struct check_rule check_no_length_unit = {
    "no-length-unit",
    CHECK_WARNING,
    .model = find_no_length_unit,
    .describe = say_no_length_unit,
    .meaning = "The model has shapes or placements, but its project gives no length unit.",
    .harm = "Metres are assumed. If it was drawn in millimetres, every length and gap is a "
            "thousand times too large.",
    .standard = "The UnitsInContext of the IfcProject give the unit of every length in the file.",
    .mending = "It must be mended in the program that wrote the file.",
};
