package org.tightframe.jobs.sweep;

/**
 * One slot's open lanes of a run, as checkpoints hold them.
 *
 * @param cursors each lane's next round
 * @param ends the round before which each lane stops
 */
public record SavedShare(Submitted sweep, int[] lanes, long[] cursors, long[] ends) {}
