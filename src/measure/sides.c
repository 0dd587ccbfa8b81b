#include "measure/sides.h"

#include "base/text.h"
#include "measure/properties.h"

/* These are looked for inside words too, since German and the Nordic languages form compounds. */
static const struct {
    enum measure_side side;
    const char *word;
} words[] = {
    {MEASURE_SUPPLY, "supply"},    {MEASURE_RETURN, "return"},    {MEASURE_RETURN, "extract"},
    {MEASURE_RETURN, "exhaust"},   {MEASURE_SUPPLY, "vorlauf"},   {MEASURE_SUPPLY, "zuluft"},
    {MEASURE_RETURN, "rücklauf"},  {MEASURE_RETURN, "ruecklauf"}, {MEASURE_RETURN, "abluft"},
    {MEASURE_SUPPLY, "aanvoer"},   {MEASURE_SUPPLY, "toevoer"},   {MEASURE_RETURN, "retour"},
    {MEASURE_SUPPLY, "soufflage"}, {MEASURE_RETURN, "reprise"},   {MEASURE_SUPPLY, "mandata"},
    {MEASURE_RETURN, "ritorno"},   {MEASURE_SUPPLY, "impulsi"},   {MEASURE_RETURN, "retorno"},
    {MEASURE_SUPPLY, "tilluft"},   {MEASURE_SUPPLY, "fremløb"},   {MEASURE_RETURN, "retur"},
    {MEASURE_RETURN, "frånluft"},  {MEASURE_RETURN, "avtrekk"},   {MEASURE_SUPPLY, "nawiew"},
    {MEASURE_RETURN, "wywiew"},    {MEASURE_RETURN, "powrót"},    {MEASURE_SUPPLY, "приточ"},
    {MEASURE_RETURN, "вытяж"},
};

/* A text that names both sides tells nothing. */
static enum measure_side side_of_text(const char *text, struct arena *arena)
{
    const char *folded = text_fold(arena, text ? text : "");
    enum measure_side side = MEASURE_NO_SIDE;

    for (size_t i = 0; *folded && i < COUNT_OF(words); i++) {
        const char *word = text_fold(arena, words[i].word);

        if (!*word || !strstr(folded, word))
            continue;
        if (side != MEASURE_NO_SIDE && side != words[i].side)
            return MEASURE_NO_SIDE;
        side = words[i].side;
    }
    return side;
}

enum measure_side measure_side_of_system(const struct net_node *system, struct arena *arena)
{
    static const enum ifc_attribute_name names[] = {ATTR_PredefinedType, ATTR_ObjectType, ATTR_Name,
                                                    ATTR_LongName};
    enum measure_side side = MEASURE_NO_SIDE;

    for (size_t i = 0; i < COUNT_OF(names) && side == MEASURE_NO_SIDE; i++) {
        const struct step_value value =
            ifc_value_of(system->net->model, system->record.id, names[i], arena);

        side = side_of_text(ifc_display(system->net->model, value, arena), arena);
    }
    return side;
}

enum measure_side measure_side_of_terminal(const struct net_node *terminal, struct arena *arena)
{
    struct ifc_property property;

    return measure_property(terminal, "airflowtype", arena, &property)
               ? side_of_text(property.values.items[0].text, arena)
               : MEASURE_NO_SIDE;
}
