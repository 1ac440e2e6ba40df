/** The n-gram stage, which picks the lines that are worth aligning. Internal. */
@NullMarked
package org.earworm.searcher.candidate;

import org.jspecify.annotations.NullMarked;
