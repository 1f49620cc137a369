package org.tightframe.jobs.sweep;

import org.jspecify.annotations.Nullable;

/**
 * All that was reported of a run, as checkpoints hold it.
 *
 * @param sweep null if the reports have overtaken it
 */
public record SavedProgress(@Nullable Submitted sweep, ShareReport reports) {}
