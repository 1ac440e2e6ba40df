/** The figures that Earworm publishes, one class a task. */
@NullMarked
package org.earworm.bench.measure;

import org.jspecify.annotations.NullMarked;
