/* What is wrong with a record, as found while reading it. */
#ifndef IFCPORTS_IFC_FAULT_H
#define IFCPORTS_IFC_FAULT_H

#include "ifc/model.h"

enum ifc_fault_kind {
    IFC_SOUND,
    IFC_UNDECODABLE,
    IFC_BROKEN_REFERENCE,
    IFC_BAD_GUID,
    IFC_NO_HISTORY,
};

struct ifc_fault {
    enum ifc_fault_kind kind;
    step_id subject;   /* the record at fault */
    step_id target;    /* the missing or unfit record that it names, or 0 */
    const char *cause; /* goes on from the subject's name: "has no RelatingPort" */
};

/* For a record that step_read could not decode. */
struct ifc_fault ifc_fault_undecodable(const struct step_record *record, struct arena *arena);

/* For a value of the attribute `name` that should refer to a record of class `wanted`. */
struct ifc_fault ifc_fault_reference(const struct ifc_model *model, step_id subject,
                                     enum ifc_attribute_name name, struct step_value value,
                                     ifc_class wanted, struct arena *arena);

/* Whether a value refers to a record of this class. A class that no schema knows may be any. */
bool ifc_refers_to(const struct ifc_model *model, struct step_value value, ifc_class wanted);

#endif
