/** What every job is told when it is built. Internal: it may change in any release. */
@NullMarked
package org.tightframe.jobs.settings;

import org.jspecify.annotations.NullMarked;
