/** The sweep command. Internal: it may change in any release. */
@NullMarked
package org.tightframe.app.sweep;

import org.jspecify.annotations.NullMarked;
