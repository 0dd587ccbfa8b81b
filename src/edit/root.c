#include "edit/root.h"

#include "base/text.h"

#include <time.h>

static const char identifier[] = "ifcports";

/* What an earlier session wrote is used again: the schema wants an application to be there once. */
static step_id find_named(const struct edit_work *work, const pair_array *records, ifc_class class,
                          enum ifc_attribute_name attribute, const char *name)
{
    for (size_t i = 0; i < records->count; i++) {
        if (step_keyword_of(&records->items[i]) == class &&
            strcmp(text_or(ifc_text_of(work->model, records->items[i].key, attribute, work->arena),
                           ""),
                   name) == 0)
            return records->items[i].key;
    }
    return 0;
}

static step_id find_user(const struct edit_work *work, const pair_array *records,
                         step_id organization)
{
    for (size_t i = 0; i < records->count; i++) {
        struct step_record user;

        if (!ifc_read(work->model, records->items[i].key, IFC_PersonAndOrganization, work->arena,
                      &user) ||
            ifc_get_reference(work->model, &user, ATTR_TheOrganization) != organization)
            continue;
        const char *name =
            ifc_text_of(work->model, ifc_get_reference(work->model, &user, ATTR_ThePerson),
                        ATTR_FamilyName, work->arena);
        if (name && strcmp(name, work->editor->author) == 0)
            return user.id;
    }
    return 0;
}

static step_id add_history(struct edit_work *work)
{
    const bool wanted[STEP_MOST_KEYWORDS] = {
        [IFC_Application] = true, [IFC_Organization] = true, [IFC_PersonAndOrganization] = true};
    const pair_array records = step_select(work->model->file, wanted, work->arena);
    const char *name = edit_string(work, identifier);
    const char *now = arena_format(work->arena, "%lld", (long long)time(NULL));

    step_id organization = find_named(work, &records, IFC_Organization, ATTR_Name, identifier);
    if (!organization)
        organization = edit_add(work, IFC_Organization, EDIT_FIELDS({ATTR_Name, name}));
    step_id application =
        find_named(work, &records, IFC_Application, ATTR_ApplicationIdentifier, identifier);
    if (!application)
        application = edit_add(
            work, IFC_Application,
            EDIT_FIELDS({ATTR_ApplicationDeveloper, edit_reference(work, organization)},
                        {ATTR_Version, edit_string(work, PACKAGE_VERSION)},
                        {ATTR_ApplicationFullName, name}, {ATTR_ApplicationIdentifier, name}));
    step_id user = find_user(work, &records, organization);
    if (!user) {
        const step_id person =
            edit_add(work, IFC_Person,
                     EDIT_FIELDS({ATTR_FamilyName, edit_string(work, work->editor->author)}));

        user = edit_add(work, IFC_PersonAndOrganization,
                        EDIT_FIELDS({ATTR_ThePerson, edit_reference(work, person)},
                                    {ATTR_TheOrganization, edit_reference(work, organization)}));
    }
    /* ADDED is valid in every schema, as long as there is a LastModifiedDate. */
    return edit_add(work, IFC_OwnerHistory,
                    EDIT_FIELDS({ATTR_OwningUser, edit_reference(work, user)},
                                {ATTR_OwningApplication, edit_reference(work, application)},
                                {ATTR_ChangeAction, ".ADDED."}, {ATTR_LastModifiedDate, now},
                                {ATTR_CreationDate, now}));
}

step_id edit_owner_history(struct edit_work *work)
{
    struct editor *editor = work->editor;
    step_id id = map_get(&editor->owner_histories, work->model->file->prefix).number;
    ifc_class class = IFC_UNKNOWN;

    /* Undo may have taken it away again. */
    if (!step_find(work->model->file, id, &class) || class != IFC_OwnerHistory) {
        id = add_history(work);
        map_set_number(&editor->arena, &editor->owner_histories, work->model->file->prefix, id);
    }
    return id;
}

bool edit_has_made(const struct edit_work *work, step_id id)
{
    const struct ifc_model *model = net_model_with(work->net, id);
    const step_id history = step_reference(ifc_value_of(model, id, ATTR_OwnerHistory, work->arena));
    const step_id application =
        step_reference(ifc_value_of(model, history, ATTR_OwningApplication, work->arena));
    const char *name = ifc_text_of(model, application, ATTR_ApplicationIdentifier, work->arena);

    return name && strcmp(name, identifier) == 0;
}

void edit_write_root(struct edit_work *work, step_id id, ifc_class class,
                     const struct edit_field *fields)
{
    struct edit_field all[STEP_MOST_ATTRIBUTES] = {
        {ATTR_OwnerHistory, edit_reference(work, edit_owner_history(work))}};
    size_t count = 1;

    if (fields->name != ATTR_GlobalId)
        all[count++] = (struct edit_field){ATTR_GlobalId, edit_string(work, edit_new_guid(work))};
    while (fields->name != ATTR_NONE)
        all[count++] = *fields++;
    edit_write(work, id, class, all);
}

step_id edit_add_root(struct edit_work *work, ifc_class class, const struct edit_field *fields)
{
    (void)edit_owner_history(work); /* so that it stands before its first user */
    const step_id id = editor_new_id(work->editor, work->model->file);

    edit_write_root(work, id, class, fields);
    return id;
}

void edit_give_set(struct edit_work *work, step_id object, step_id set)
{
    (void)edit_add_root(work, IFC_RelDefinesByProperties,
                        EDIT_FIELDS({ATTR_RelatedObjects, edit_list_of(work, object)},
                                    {ATTR_RelatingPropertyDefinition, edit_reference(work, set)}));
}
