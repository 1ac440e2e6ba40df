/**
 * What keeps a server answering: limits on work and on each client, and the admin's token.
 * Internal.
 */
@NullMarked
package org.earworm.webapp.guard;

import org.jspecify.annotations.NullMarked;
