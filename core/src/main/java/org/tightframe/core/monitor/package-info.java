/** Windows and alerts over one experiment's results, with no clock or engine of its own. The classes with public fields are stored in checkpoints under their names: a field may be added or removed, but not renamed or retyped. Internal: it may change in any release. */
@NullMarked
package org.tightframe.core.monitor;

import org.jspecify.annotations.NullMarked;
