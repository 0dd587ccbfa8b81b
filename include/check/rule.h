/* What a rule is, and the table of them all. */
#ifndef IFCPORTS_CHECK_RULE_H
#define IFCPORTS_CHECK_RULE_H

#include "base/error.h"
#include "net/kdtree.h"
#include "net/query.h"

enum check_severity { CHECK_ERROR, CHECK_WARNING, CHECK_NOTE, CHECK_SEVERITY_COUNT };

extern const char *const check_severity_names[CHECK_SEVERITY_COUNT];

struct check_issue {
    const struct check_rule *rule;
    const step_id *subjects; /* by rising number */
    size_t subject_count;
    const void *evidence; /* what the rule found, for its own use in describing it; may be NULL */
};

typedef ARRAY(struct check_issue) check_issue_array;

/* What the rules look at: the graph, and what several of them need, worked out once. */
struct check_scope {
    const struct net *net;
    double tolerance;
    struct arena *arena;
    const struct check_rule *rule; /* the one that is running */
    check_issue_array *found;      /* its issues */

    net_nodes elements;
    net_nodes systems;
    net_relations links;
    net_relations self_joints;
    net_nodes rejoined;           /* ports that have more IfcRelConnectsPorts than partners */
    net_nodes open_ports;         /* but for wireless ones */
    net_groups spots;             /* where open ports of different elements touch */
    net_connection_array misfits; /* ports of two files that touch, but are too unlike for a seam */
    bool *is_in_spot;             /* by node index */
    bool *has_ported_part;        /* by node index */
    ARRAY(const struct ifc_fault *) faults; /* of network records, one for each kind and subject */
};

/* The port of another file that this one nearly meets, if neither touches any; else NULL. */
const struct net_node *check_missed_by(const struct check_scope *scope,
                                       const struct net_node *port);

/* Reports an issue of the running rule. */
void check_report(struct check_scope *scope, const step_id *subjects, size_t count,
                  const void *evidence);
void check_report_nodes(struct check_scope *scope, const net_nodes *subjects);

/* For a rule about one file's records: an issue for each file that has several of these sorted ids.
 */
void check_report_repeats(struct check_scope *scope, const step_id_array *ids);

/* An issue that is to be put into words. */
struct check_case {
    const struct net *net;
    struct arena *arena;
    const struct check_issue *issue;
    const struct net_node *node;  /* the first subject, where it is a node */
    const struct net_node *other; /* the second */
    step_id id;
    step_id other_id;
    const char *name; /* the first subject's label and number */
    const char *other_name;
    const char *both; /* "NAME and OTHER_NAME" */
};

/* The parts of a message: "Pump (#12)", "has no ports", "Make them with 'infer'". */
struct check_words {
    const char *subject; /* the ports or elements at fault; NULL where `problem` stands alone */
    const char *problem;
    const char *remedy;
};

/* Formats text for a case. */
#define SAY(about, ...) arena_format((about)->arena, __VA_ARGS__)

/* A rule sets one of the four tests, or two. The first three say whether that one subject is at
 * fault. */
struct check_rule {
    const char *code;
    enum check_severity severity;
    bool (*port)(const struct check_scope *scope, const struct net_node *port);
    bool (*element)(const struct check_scope *scope, const struct net_node *element);
    bool (*connection)(const struct check_scope *scope, const struct net_connection *connection);
    void (*model)(struct check_scope *scope);
    bool walks_circuits; /* `model` needs flow_circuits_of, which is slow to build */
    struct check_words (*describe)(const struct check_case *about);

    /*
     * Where many of its issues have one cause, mostly a setting of the exporter, the rest of a
     * sentence that starts "162 elements": "have no ports". NULL where each is a fault of its own.
     */
    const char *cause;

    /* For `explain` and the manual. */
    const char *meaning;
    const char *harm;
    const char *standard;
    const char *mending;

    bool is_users; /* made by a `rule` line; see query/user_rule.h */
};

struct check_rule_list {
    ARRAY(const struct check_rule *) rules;
};

enum { CHECK_RULE_COUNT = 48 };

/* Worst first. */
extern const struct check_rule *const check_rules[CHECK_RULE_COUNT];

/* The rules that hold for a graph: those above, and then its user's; NULL after the last. */
const struct check_rule *check_rule_at(const struct net *net, size_t place);

/* By code, in any letter case; else it fails, and names the nearest. With no graph, a built-in. */
const struct check_rule *check_rule_named(const struct net *net, const char *code,
                                          struct error *error);

/* rules_connections.c */
extern const struct check_rule check_flow_clash, check_flow_mismatch, check_self_connection,
    check_duplicate_connection, check_joint_gap, check_same_element, check_kind_mismatch,
    check_system_mismatch, check_size_mismatch;

/* rules_ports.c */
extern const struct check_rule check_over_connected, check_orphan_port, check_shared_port,
    check_open_end, check_surplus_port, check_duplicate_port_number, check_old_ownership,
    check_unused_port, check_flow_unset;

/* rules_elements.c */
extern const struct check_rule check_dead_flow, check_no_ports, check_odd_owner,
    check_too_few_ports, check_unconnected;

/* rules_measures.c */
extern const struct check_rule check_length_mismatch, check_no_length_unit;

/* rules_spots.c */
extern const struct check_rule check_missed_joint, check_seam_gap, check_overlap;

/* rules_systems.c */
extern const struct check_rule check_split_system, check_no_system, check_empty_system;

/* rules_circuits.c */
extern const struct check_rule check_unserved, check_no_return, check_short_circuit,
    check_doubled_joint;
/* rules_companions.c */
extern const struct check_rule check_continues;

/* rules_links.c */
extern const struct check_rule check_link_self, check_link_geometry, check_link_realizer;

/* rules_records.c */
extern const struct check_rule check_broken_reference, check_bad_record, check_duplicate_guid,
    check_no_owner_history, check_shape_without_placement, check_multiple_types, check_bad_guid,
    check_several_projects;

#endif
