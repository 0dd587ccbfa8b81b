/* Makes calls to the C library fail. The linker's --wrap sends them here first. */
#ifndef IFCPORTS_TESTS_FAULTS_H
#define IFCPORTS_TESTS_FAULTS_H

#include <stdbool.h>
#include <stddef.h>

enum fault_call { FAULT_ALLOCATE, FAULT_WRITE, FAULT_SYNC, FAULT_RENAME, FAULT_CALL_COUNT };

/* Lets `spared` such calls through and fails the next; if it `lasts`, all later ones too. */
void fault_arm(enum fault_call call, size_t spared, bool lasts);

/* The same, but the program gets this signal instead, just before the call. */
void fault_arm_signal(enum fault_call call, size_t spared, int signal);

/* Gives whether a call has failed since fault_arm. */
bool fault_disarm(void);

/*
 * Failing every allocation in turn takes the square of their number, and most are made in loops. A
 * survey counts the allocations between its two ends, and of those that share a call stack it
 * chooses the first, second, fourth, eighth and so on.
 */
void fault_begin_survey(void);
size_t fault_end_survey(void);
bool fault_is_chosen(size_t allocation);

/* The clock stands still and GlobalIds follow from this seed, so that runs can be compared. */
void fault_seed_guids(unsigned seed);

/* From now on no write takes more than this many bytes. */
void fault_shorten_writes(size_t most);

/* The blocks that are allocated and not yet freed. */
long fault_live_blocks(void);

#endif
