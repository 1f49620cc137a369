package org.tightframe.core.family;

import java.util.Random;

/** Random numbers that depend only on what they are for, and not on the order or the machine in which they are drawn. */
public final class Seeds {
    private Seeds() {}

    /** The stream of one item. Java specifies {@link Random}'s algorithm, so every release draws the same numbers. */
    public static Random stream(long seed, String purpose, long item) {
        return new Random(mix(mix(mix(seed) + purpose.hashCode()) + item));
    }

    /** One step of SplitMix64, under which neighbouring numbers look unrelated. */
    public static long mix(long number) {
        long z = number + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
