/** The wording that messages share. Internal: it may change in any release. */
@NullMarked
package org.tightframe.core.text;

import org.jspecify.annotations.NullMarked;
