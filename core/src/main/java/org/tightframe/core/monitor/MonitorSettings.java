package org.tightframe.core.monitor;

import java.io.Serializable;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor looks for. A threshold that is null is not watched.
 *
 * @param lateness how long after its last result a window can still be revised
 * @param driftSize the least standard deviation assumed for pd, which sets the smallest drift seen in figures with no noise;
 *     it shrinks in proportion where pd is within 0.05 of 0 or 1
 * @param silence the least time without a result that raises an alert
 * @param muted the kinds of alert that are never raised
 */
public record MonitorSettings(
        Duration window,
        Duration lateness,
        @Nullable Double minPd,
        @Nullable Double maxGap,
        @Nullable Double minPosterior,
        double driftSize,
        Duration silence,
        Set<AlertKind> muted)
        implements Serializable {

    public static final MonitorSettings DEFAULT = new MonitorSettings(
            Duration.ofMinutes(1), Duration.ofMinutes(10), null, null, null, 0.002, Duration.ofMinutes(5), Set.of());
}
