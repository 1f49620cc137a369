/** The figures of a setup. {@link org.tightframe.core.evaluation.Evaluation#of} is the way in. */
@NullMarked
package org.tightframe.core.evaluation;

import org.jspecify.annotations.NullMarked;
