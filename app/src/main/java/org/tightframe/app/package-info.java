/** The `tightframe` command. Its commands and flags are the interface; the classes of this module are internal. */
@NullMarked
package org.tightframe.app;

import org.jspecify.annotations.NullMarked;
