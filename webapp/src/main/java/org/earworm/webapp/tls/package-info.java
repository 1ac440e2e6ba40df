/** The server's certificate and key. */
@NullMarked
package org.earworm.webapp.tls;

import org.jspecify.annotations.NullMarked;
