/** Reads a sweep, builds and evaluates its points, and sums them up. Internal: it may change in any release. */
@NullMarked
package org.tightframe.connectors.sweep;

import org.jspecify.annotations.NullMarked;
