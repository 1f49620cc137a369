/** Complex Hermitian linear algebra on EJML. Internal: it may change in any release. */
@NullMarked
package org.tightframe.core.linalg;

import org.jspecify.annotations.NullMarked;
