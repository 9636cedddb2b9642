package org.freematerial.deck.draft;

import java.util.Locale;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** The largest model that a reader accepts. Counts are checked before anything is allocated for them. */
public final class ModelSize {
    /** Of nodes, and of elements. */
    public static final int MAX_ITEMS = 20_000_000;

    /** Of sets in sets, coordinate systems in coordinate systems, and combinations of combinations. */
    public static final int MAX_NESTING = 100;

    /** What a node or an element takes at the peak of reading, rounded up. */
    private static final int BYTES_PER_ITEM = 500;

    private ModelSize() {}

    public static void checkCount(double count, String things, Origin origin) {
        if (count < 0 || count > MAX_ITEMS) {
            throw new InputException(
                    origin,
                    String.format(Locale.ROOT, "this makes %,.0f %s, and the limit is %,d", count, things, MAX_ITEMS),
                    "Correct the count, or use a coarser mesh");
        }
    }

    /** For what a few lines can order in any number: it must also fit the heap. */
    public static void checkGenerated(double count, String things, Origin origin) {
        checkCount(count, things, origin);
        if (count * BYTES_PER_ITEM > (double) Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    origin,
                    String.format(Locale.ROOT, "this makes %,.0f %s, which do not fit in memory", count, things),
                    "Correct the count, use a coarser mesh, or give the program more memory");
        }
    }

    public static void checkNesting(int depth, String things, Origin origin) {
        if (depth > MAX_NESTING) {
            throw new InputException(
                    origin,
                    things + " refer to each other in a cycle, or more than " + MAX_NESTING + " deep",
                    "Define them directly");
        }
    }
}
