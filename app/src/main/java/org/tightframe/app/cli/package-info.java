/** The commands and their options. */
@NullMarked
package org.tightframe.app.cli;

import org.jspecify.annotations.NullMarked;
