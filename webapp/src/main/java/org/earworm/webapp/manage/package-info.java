/** The admin's routes, and the jobs that change the catalog. Internal. */
@NullMarked
package org.earworm.webapp.manage;

import org.jspecify.annotations.NullMarked;
