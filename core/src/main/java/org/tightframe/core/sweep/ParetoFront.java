package org.tightframe.core.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The points that no other beats in both pd and posterior; of equals, the lowest index.
 *
 * <p>A front can hold every point of a sweep. Past its capacity it is thinned: pd is cut into cells, and each keeps the
 * point with the greatest posterior. Those still lie on the true front. Cells double in width and so nest, which makes
 * the result at any width independent of the order of arrival.
 */
public final class ParetoFront {
    private static final Comparator<Standing> WITHIN_CELL = Comparator.comparingDouble(ParetoFront::posterior)
            .thenComparingDouble(standing -> Standing.steps(standing.pd()))
            .thenComparingLong(standing -> -standing.point());

    private final int capacity;

    /** The posterior falls strictly from each cell to the next. */
    private final TreeMap<Long, Standing> cells = new TreeMap<>();

    private int doublings;

    public ParetoFront(int capacity) {
        this.capacity = capacity;
    }

    public void add(Standing standing) {
        if (Double.isNaN(standing.pd()) || Double.isNaN(standing.posterior())) {
            return;
        }
        insert(standing);
        while (cells.size() > capacity) {
            widen(doublings + 1);
        }
    }

    /** Merges another front, given by its {@link #standings} and {@link #doublings}. */
    public void addAll(List<Standing> standings, int theirDoublings) {
        if (theirDoublings > doublings) {
            widen(theirDoublings);
        }
        standings.forEach(this::add);
    }

    private void widen(int to) {
        List<Standing> kept = standings();
        cells.clear();
        doublings = to;
        kept.forEach(this::insert);
    }

    private void insert(Standing standing) {
        long cell = (long) Standing.steps(standing.pd()) >> doublings;
        Map.Entry<Long, Standing> rival = cells.ceilingEntry(cell);
        if (rival != null
                && (rival.getKey() == cell
                        ? WITHIN_CELL.compare(rival.getValue(), standing) >= 0
                        : posterior(rival.getValue()) >= posterior(standing))) {
            return;
        }
        cells.put(cell, standing);
        for (Map.Entry<Long, Standing> below = cells.lowerEntry(cell);
                below != null && posterior(below.getValue()) <= posterior(standing);
                below = cells.lowerEntry(cell)) {
            cells.remove(below.getKey());
        }
    }

    private static double posterior(Standing standing) {
        return Standing.steps(standing.posterior());
    }

    /** By rising pd. */
    public List<Standing> standings() {
        return List.copyOf(cells.values());
    }

    /** How often the cells have doubled. */
    public int doublings() {
        return doublings;
    }

    /** The width of a cell in pd; 0 while the front is whole. */
    public double resolution() {
        return doublings == 0 ? 0 : Math.scalb(Standing.STEP, doublings);
    }
}
