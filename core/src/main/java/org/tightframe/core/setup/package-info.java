/** What a user describes ({@link org.tightframe.core.setup.Candidate}) and what validation makes of it. */
@NullMarked
package org.tightframe.core.setup;

import org.jspecify.annotations.NullMarked;
