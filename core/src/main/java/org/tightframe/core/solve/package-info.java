/** Optima over all measurements, with proven bounds. {@link org.tightframe.core.solve.Optima} is the way in. */
@NullMarked
package org.tightframe.core.solve;

import org.jspecify.annotations.NullMarked;
