package org.freematerial.solve.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers the distinct columns that turn up while one sparse row is summed, in the order in which they come. */
final class Slots {
    private final int[] slotPlusOne;
    private int[] keys = new int[64];
    private int count;

    Slots(int columns) {
        this.slotPlusOne = new int[columns];
    }

    /** The slot of a column, which is the next free one if the column is new. */
    int of(int key) {
        if (slotPlusOne[key] == 0) {
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, 2 * count);
            }
            keys[count++] = key;
            slotPlusOne[key] = count;
        }
        return slotPlusOne[key] - 1;
    }

    int count() {
        return count;
    }

    int key(int slot) {
        return keys[slot];
    }

    IntStream keys() {
        return Arrays.stream(keys, 0, count);
    }

    void clear() {
        for (int slot = 0; slot < count; slot++) {
            slotPlusOne[keys[slot]] = 0;
        }
        count = 0;
    }
}
