/** The design command. Internal: it may change in any release. */
@NullMarked
package org.tightframe.app.design;

import org.jspecify.annotations.NullMarked;
