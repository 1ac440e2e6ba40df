package org.earworm.searcher.candidate;

/** One or more symbols, and how likely it is that the song has them. */
record Reading(String symbols, double probability) {}
