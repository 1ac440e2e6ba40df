/** Lists of queries whose right answers are known. */
@NullMarked
package org.earworm.searcher.evaluation;

import org.jspecify.annotations.NullMarked;
