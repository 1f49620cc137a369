package org.tightframe.core.sweep;

import java.util.stream.IntStream;
import org.tightframe.core.family.Seeds;

/**
 * Deals a grid's points to lanes, the units of work that slots share. Each round of consecutive points gives one to
 * every lane, in a scrambled order, so that neither a dear region nor a dear value of a fast axis falls to few lanes.
 * The deal does not depend on the number of slots. Checkpoints and ledgers count in it, so it can never change.
 */
public final class Lanes {
    /** Enough for the greatest parallelism that a job can have. */
    private static final int MOST = 512;

    private final long points;
    private final int[] places;

    public Lanes(long points) {
        this.points = points;
        places = IntStream.range(0, (int) Math.min(points, MOST)).toArray();
        for (int k = places.length - 1; k > 0; k--) {
            int other = Math.floorMod(Seeds.mix(k), k + 1);
            int place = places[k];
            places[k] = places[other];
            places[other] = place;
        }
    }

    public int count() {
        return places.length;
    }

    /** How many points a lane has. */
    public long length(int lane) {
        long whole = points / count();
        return point(lane, whole) < points ? whole + 1 : whole;
    }

    /** A lane's point in a round below its length. */
    public long point(int lane, long round) {
        return round * count() + (places[lane] + Math.floorMod(Seeds.mix(round), count())) % count();
    }
}
