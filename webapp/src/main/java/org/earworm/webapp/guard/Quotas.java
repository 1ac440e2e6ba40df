package org.earworm.webapp.guard;

import java.util.OptionalInt;

/**
 * How much a server takes on.
 *
 * @param queue the searches that may wait for a worker
 * @param perMinute the API requests of each client; if empty, a default that is far higher on
 *     loopback
 * @param streams the live searches of all clients
 */
public record Quotas(
    int workers,
    int queue,
    OptionalInt perMinute,
    int streams,
    int queryMegabytes,
    int querySeconds,
    int uploadMegabytes) {
  public static Quotas usual(OptionalInt perMinute) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Quotas(cores, 32 * Math.max(2, cores), perMinute, 8 * cores, 32, 120, 512);
  }
}
