/* What the suites share. Each test runs in a process and an empty folder of its own. */
#ifndef IFCPORTS_TESTS_FIXTURE_H
#define IFCPORTS_TESTS_FIXTURE_H

#include "command/command.h"

#include <check.h>
#include <string.h>

/* These last until the test ends. */
extern struct arena test_arena;
extern struct error test_error;

#define FORMAT(...) arena_format(&test_arena, __VA_ARGS__)

#define ASSERT_HOLDS(text, part) assert_holds((text), (part), __FILE__, __LINE__)
void assert_holds(const char *text, const char *part, const char *file, int line);

/* For long texts: a failure shows only the place where they part. */
void assert_same_text(const char *found, const char *wanted, const char *context);

/* Gives the suite its one test case, which has the fixture. */
TCase *fixture_case(Suite *suite);

/* The exit status for main. */
int fixture_run(Suite *(*const makers[])(void), size_t count);

/* The same sequence on every machine. */
void random_seed(uint64_t seed);
size_t random_below(size_t limit);
#define RANDOM_OF(fixed_array) ((fixed_array)[random_below(COUNT_OF(fixed_array))])

void write_file(const char *path, const char *text);
const char *read_file(const char *path);
size_t count_files(const char *folder);

/* The fixture ends these sessions; a test may do so earlier with session_end. */
struct session *open_text(const char *text);
struct session *open_path(const char *path);
struct session *open_paths(const string_array *paths);

/* What a command prints; NULL, with the cause in test_error, where it fails. */
const char *attempt(struct session *session, const char *line);

/* The output of a command that must succeed, and the message of one that must fail. */
const char *run(struct session *session, const char *line);
const char *refusal(struct session *session, const char *line);

/* What `save` would write. */
const char *bytes_of(const struct session *session);

/* A record on one line, or "" where there is none. */
const char *record_of(const struct session *session, step_id id);

const struct net_node *node_of(const struct session *session, step_id id);

/* "10 20 30". */
const char *ids_text(const net_nodes *nodes);

/* The subjects of each issue with this code: "11 21; 22 31". */
const char *issues_text(struct session *session, const char *code);

#endif
