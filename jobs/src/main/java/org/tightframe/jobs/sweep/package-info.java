/** The job that runs sweeps. Internal: it may change in any release. */
@NullMarked
package org.tightframe.jobs.sweep;

import org.jspecify.annotations.NullMarked;
