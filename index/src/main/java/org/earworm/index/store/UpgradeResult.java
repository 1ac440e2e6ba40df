package org.earworm.index.store;

/**
 * The result of upgrading an index.
 *
 * @param from the version that the index had
 * @param rewritten false if it was current, and so was left alone
 * @param songs how many songs were rewritten
 */
public record UpgradeResult(IndexVersion from, boolean rewritten, int songs) {}
