package org.tightframe.core.monitor;

/** Takes what a monitor finds. The objects change afterwards, so they must be copied at once. */
public interface Reports {
    /** A window has closed, or has been revised since it closed. */
    void window(Window window);

    /** An incident has been raised, or has cleared. */
    void incident(Incident incident);
}
