/** The Flink jobs, and their way in from `flink run`. Internal but for the job jar's flags and the operator ids. */
@NullMarked
package org.tightframe.jobs;

import org.jspecify.annotations.NullMarked;
