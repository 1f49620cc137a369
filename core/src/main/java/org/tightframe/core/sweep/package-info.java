/** The grid of a sweep, how its points are dealt out, and the mergeable parts of its summary. Internal: it may change in any release. */
@NullMarked
package org.tightframe.core.sweep;

import org.jspecify.annotations.NullMarked;
