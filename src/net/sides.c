#include "net/sides.h"

#include "base/text.h"
#include "net/properties.h"

/* These are looked for inside words too, since German and the Nordic languages form compounds. */
static const struct {
    enum net_side side;
    const char *word;
} words[] = {
    {NET_SUPPLY, "supply"},    {NET_RETURN, "return"},    {NET_RETURN, "extract"},
    {NET_RETURN, "exhaust"},   {NET_SUPPLY, "vorlauf"},   {NET_SUPPLY, "zuluft"},
    {NET_RETURN, "rücklauf"},  {NET_RETURN, "ruecklauf"}, {NET_RETURN, "abluft"},
    {NET_SUPPLY, "aanvoer"},   {NET_SUPPLY, "toevoer"},   {NET_RETURN, "retour"},
    {NET_SUPPLY, "soufflage"}, {NET_RETURN, "reprise"},   {NET_SUPPLY, "mandata"},
    {NET_RETURN, "ritorno"},   {NET_SUPPLY, "impulsi"},   {NET_RETURN, "retorno"},
    {NET_SUPPLY, "tilluft"},   {NET_SUPPLY, "fremløb"},   {NET_RETURN, "retur"},
    {NET_RETURN, "frånluft"},  {NET_RETURN, "avtrekk"},   {NET_SUPPLY, "nawiew"},
    {NET_RETURN, "wywiew"},    {NET_RETURN, "powrót"},    {NET_SUPPLY, "приточ"},
    {NET_RETURN, "вытяж"},
};

/* A text that names both sides tells nothing. */
static enum net_side side_of_text(const char *text, struct arena *arena)
{
    const char *folded = text_fold(arena, text ? text : "");
    enum net_side side = NET_NO_SIDE;

    for (size_t i = 0; *folded && i < COUNT_OF(words); i++) {
        const char *word = text_fold(arena, words[i].word);

        if (!*word || !strstr(folded, word))
            continue;
        if (side != NET_NO_SIDE && side != words[i].side)
            return NET_NO_SIDE;
        side = words[i].side;
    }
    return side;
}

enum net_side net_side_of_system(const struct net *net, const struct net_node *system,
                                 struct arena *arena)
{
    static const enum ifc_attribute_name names[] = {ATTR_PredefinedType, ATTR_ObjectType, ATTR_Name,
                                                    ATTR_LongName};
    enum net_side side = NET_NO_SIDE;

    for (size_t i = 0; i < COUNT_OF(names) && side == NET_NO_SIDE; i++) {
        const struct step_value value =
            ifc_value_of(net->model, system->record.id, names[i], arena);

        side = side_of_text(ifc_display(net->model, value, arena), arena);
    }
    return side;
}

enum net_side net_side_of_terminal(const struct net *net, const struct net_node *terminal,
                                   struct arena *arena)
{
    struct ifc_property property;

    return net_property(net, terminal, "airflowtype", arena, &property)
               ? side_of_text(property.values.items[0].text, arena)
               : NET_NO_SIDE;
}
