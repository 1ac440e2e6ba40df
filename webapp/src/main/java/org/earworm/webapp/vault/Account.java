package org.earworm.webapp.vault;

/** Someone who may contribute. */
public record Account(long id, String name) {}
