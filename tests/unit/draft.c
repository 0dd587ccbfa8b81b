#include "draft.h"

#include "fixture.h"
#include "step/escape.h"

struct draft draft_begin(const char *schema)
{
    struct draft draft = {
        .text = {.arena = &test_arena}, .is_2x3 = strcmp(schema, "IFC2X3") == 0, .last = 999};

    buffer_format(&draft.text,
                  "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                  "FILE_NAME('','',(''),(''),'','Drafter','');\nFILE_SCHEMA(('%s'));\nENDSEC;\n"
                  "DATA;\n",
                  schema);
    draft_rooted(&draft, 1, "IFCPROJECT", "'Project',$,$,$,$,(#4),#2");
    buffer_add_text(&draft.text,
                    "#2=IFCUNITASSIGNMENT((#3));\n"
                    "#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n"
                    "#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#901,$);\n"
                    "#5=IFCPERSON($,'Drafter',$,$,$,$,$,$);\n"
                    "#6=IFCORGANIZATION($,'Office',$,$,$);\n"
                    "#7=IFCPERSONANDORGANIZATION(#5,#6,$);\n"
                    "#8=IFCAPPLICATION(#6,'1','Drafter','drafter');\n"
                    "#9=IFCOWNERHISTORY(#7,#8,$,.NOCHANGE.,$,$,$,0);\n"
                    "#900=IFCCARTESIANPOINT((0.,0.,0.));\n"
                    "#901=IFCAXIS2PLACEMENT3D(#900,$,$);\n");
    return draft;
}

const char *draft_end(struct draft *draft)
{
    buffer_add_text(&draft->text, "ENDSEC;\nEND-ISO-10303-21;\n");
    return buffer_text(&draft->text);
}

step_id draft_rooted(struct draft *draft, step_id id, const char *class, const char *rest)
{
    if (id == 0)
        id = ++draft->last;
    buffer_format(&draft->text, STEP_ID "=%s('0G%020" PRIu64 "',#9,%s);\n", id, class, id, rest);
    return id;
}

step_id draft_record(struct draft *draft, const char *text)
{
    buffer_format(&draft->text, STEP_ID "=%s;\n", ++draft->last, text);
    return draft->last;
}

static step_id place(struct draft *draft, const char *parent, struct vector at)
{
    const step_id point =
        draft_record(draft, FORMAT("IFCCARTESIANPOINT((%s,%s,%s))", step_real(&test_arena, at.x),
                                   step_real(&test_arena, at.y), step_real(&test_arena, at.z)));
    const step_id axes = draft_record(draft, FORMAT("IFCAXIS2PLACEMENT3D(" STEP_ID ",$,$)", point));

    return draft_record(draft, FORMAT("IFCLOCALPLACEMENT(%s," STEP_ID ")", parent, axes));
}

void draft_element(struct draft *draft, step_id id, const char *class, struct vector at)
{
    const bool has_predefined_type = strncmp(class, "IFCFLOW", strlen("IFCFLOW")) != 0;

    draft->element = id;
    draft->origin = at;
    draft->placement = place(draft, "$", at);
    draft_rooted(draft, id, class,
                 FORMAT("'E%" PRIu64 "',$,$," STEP_ID ",$,$%s", id, draft->placement,
                        has_predefined_type ? ",$" : ""));
}

static const char *enumeration(const char *name)
{
    return name ? FORMAT(".%s.", name) : "$";
}

void draft_port(struct draft *draft, step_id id, const char *flow, const char *kind,
                struct vector at)
{
    const step_id placement =
        place(draft, FORMAT(STEP_ID, draft->placement), vector_subtract(at, draft->origin));

    draft_rooted(draft, id, "IFCDISTRIBUTIONPORT",
                 FORMAT("$,$,$," STEP_ID ",$,%s%s", placement, enumeration(flow),
                        draft->is_2x3 ? "" : FORMAT(",%s,$", enumeration(kind))));
    if (draft->is_2x3)
        draft_rooted(draft, 0, "IFCRELCONNECTSPORTTOELEMENT",
                     FORMAT("$,$," STEP_ID "," STEP_ID, id, draft->element));
    else
        draft_rooted(draft, 0, "IFCRELNESTS",
                     FORMAT("$,$," STEP_ID ",(" STEP_ID ")", draft->element, id));
}

step_id draft_join(struct draft *draft, step_id a, step_id b)
{
    return draft_rooted(draft, 0, "IFCRELCONNECTSPORTS",
                        FORMAT("$,$," STEP_ID "," STEP_ID ",$", a, b));
}

step_id draft_link(struct draft *draft, step_id a, step_id b)
{
    return draft_rooted(draft, 0, "IFCRELCONNECTSELEMENTS",
                        FORMAT("$,$,$," STEP_ID "," STEP_ID, a, b));
}
