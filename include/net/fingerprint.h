/*
 * What tells the ports of one element apart, where their places do not. Each trait is a short hash
 * that is never 0. Keys hold them, so they are part of the format of scripts and waivers.
 */
#ifndef IFCPORTS_NET_FINGERPRINT_H
#define IFCPORTS_NET_FINGERPRINT_H

#include "net/graph.h"

/* What the modeller calls it: its name, description and PortNumber. */
uint64_t net_name_fingerprint(const struct net_node *port, struct arena *arena);

/* What it does: its flow, and the elements that it is joined to. */
uint64_t net_state_fingerprint(const struct net_node *port);

#endif
