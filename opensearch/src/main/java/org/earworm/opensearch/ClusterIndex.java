package org.earworm.opensearch;

import org.earworm.index.store.IndexVersion;

/** The index that an alias points to: its real name, and its format version. */
record ClusterIndex(String name, IndexVersion version) {}
