/** The n-grams of a melody. */
@NullMarked
package org.earworm.index.ngram;

import org.jspecify.annotations.NullMarked;
