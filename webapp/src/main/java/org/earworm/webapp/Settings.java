package org.earworm.webapp;

import java.nio.file.Path;
import java.util.Optional;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Certificate;

/**
 * How a server runs.
 *
 * @param port zero for any free one
 * @param certificate present for HTTPS
 * @param adminToken empty to use the one that is kept with the index
 * @param behindProxy whether to believe what a proxy's headers say of the client
 */
public record Settings(
    Path indexFolder,
    String host,
    int port,
    Optional<Certificate> certificate,
    String adminToken,
    boolean behindProxy,
    Quotas quotas) {}
