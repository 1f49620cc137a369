/** Threads that do not outlive the command. */
@NullMarked
package org.tightframe.app.threads;

import org.jspecify.annotations.NullMarked;
