/*
 * What is wrong with a record. Reading never stops at damage: it notes a fault, goes on with what
 * it could read, and the rules later report the fault as an issue.
 */
#ifndef IFCPORTS_IFC_FAULT_H
#define IFCPORTS_IFC_FAULT_H

#include "ifc/model.h"

enum ifc_fault_kind {
    IFC_SOUND,            /* no fault */
    IFC_UNDECODABLE,      /* bad syntax, or attributes that its class does not allow */
    IFC_BROKEN_REFERENCE, /* it names a record that is missing or of the wrong class */
    IFC_BAD_GUID,         /* a malformed GlobalId */
    IFC_NO_HISTORY,       /* no OwnerHistory, which IFC2X3 requires */
};

struct ifc_fault {
    enum ifc_fault_kind kind;
    step_id subject;   /* the record at fault */
    step_id target;    /* the missing or unfit record that it names, or 0 */
    const char *cause; /* the words that follow the subject's name: "has no RelatingPort" */
};

typedef ARRAY(struct ifc_fault) ifc_faults;

/* The fault of a record that step_read could not decode. */
struct ifc_fault ifc_fault_undecodable(const struct step_record *record, struct arena *arena);

/* The fault of a record with more or fewer attributes than its class has; else IFC_SOUND. */
struct ifc_fault ifc_fault_of_count(const struct ifc_model *model, const struct step_record *record,
                                    struct arena *arena);

/* The fault of `subject`, whose attribute `name` holds `value` and not a record of `wanted`. */
struct ifc_fault ifc_fault_reference(const struct ifc_model *model, step_id subject,
                                     enum ifc_attribute_name name, struct step_value value,
                                     ifc_class wanted, struct arena *arena);

/*
 * Whether a value refers to a record of this class or a subtype. A record of a class that no schema
 * knows passes too, since it may be a subtype from a later release.
 */
bool ifc_refers_to(const struct ifc_model *model, struct step_value value, ifc_class wanted);

#endif
