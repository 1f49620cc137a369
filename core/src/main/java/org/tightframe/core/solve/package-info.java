/** Optima over all measurements, with proven bounds. */
@NullMarked
package org.tightframe.core.solve;

import org.jspecify.annotations.NullMarked;
