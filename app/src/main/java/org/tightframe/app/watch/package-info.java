/** Publishing the files that appear in a folder. Internal: it may change in any release. */
@NullMarked
package org.tightframe.app.watch;

import org.jspecify.annotations.NullMarked;
