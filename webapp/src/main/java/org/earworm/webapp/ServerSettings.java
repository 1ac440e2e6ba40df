package org.earworm.webapp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.earworm.index.store.IndexStore;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Embedding;
import org.earworm.webapp.tls.TlsCertificate;

/**
 * The configuration of a server.
 *
 * @param store holds the catalog, which an admin can change if it is in a folder
 * @param contributionsFolder present if users may contribute
 * @param timeLimit the time limit of each search
 * @param port zero for any free port
 * @param certificate present for HTTPS
 * @param adminToken empty to use the token stored with the index, or else with the contributions
 * @param behindProxy whether to trust the {@code X-Forwarded-*} headers
 * @param soundFont the sound font for the studio's band; if empty, an installed one is used
 * @param requestLog receives a line for each request
 */
public record ServerSettings(
    IndexStore store,
    Optional<Path> contributionsFolder,
    Duration timeLimit,
    String host,
    int port,
    Optional<TlsCertificate> certificate,
    String adminToken,
    boolean behindProxy,
    Quotas quotas,
    Optional<Path> soundFont,
    LibrarySettings library,
    Embedding embedding,
    Optional<Consumer<String>> requestLog) {
  /** Returns the folder that keeps the admin token. Without one there is nothing to administer. */
  public Optional<Path> tokenFolder() {
    return store.folder().or(() -> contributionsFolder);
  }
}
