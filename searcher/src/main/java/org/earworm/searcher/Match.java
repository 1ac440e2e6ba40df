package org.earworm.searcher;

/**
 * A song that a search found.
 *
 * @param id the same for as long as the song's file stays where it is
 * @param source the file's path relative to the folder that was indexed, with {@code /}
 * @param artist empty if unknown
 * @param score higher is better; comparable only within one search
 * @param confidence from 0 to 1: an estimate of the probability that this is the song
 * @param startSeconds where in the song the matched passage starts
 * @param endSeconds where it ends
 */
public record Match(
    String id,
    String source,
    String title,
    String artist,
    double score,
    double confidence,
    double startSeconds,
    double endSeconds) {}
