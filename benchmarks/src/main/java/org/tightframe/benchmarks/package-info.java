/** Measurements of speed and memory, each a ratio within one run. Internal: it may change in any release. */
@NullMarked
package org.tightframe.benchmarks;

import org.jspecify.annotations.NullMarked;
