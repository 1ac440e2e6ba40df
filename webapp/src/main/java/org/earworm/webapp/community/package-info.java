/** Accounts, and the recordings that people contribute. Internal: it may change in any release. */
@NullMarked
package org.earworm.webapp.community;

import org.jspecify.annotations.NullMarked;
