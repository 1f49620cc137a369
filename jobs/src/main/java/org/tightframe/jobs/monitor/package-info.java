/** The monitor job: windows and alerts for each experiment. Internal: it may change in any release. */
@NullMarked
package org.tightframe.jobs.monitor;

import org.jspecify.annotations.NullMarked;
