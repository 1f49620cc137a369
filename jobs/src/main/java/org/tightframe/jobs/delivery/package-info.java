/** From Kafka into a job and out again, exactly once. Internal: it may change in any release. */
@NullMarked
package org.tightframe.jobs.delivery;

import org.jspecify.annotations.NullMarked;
