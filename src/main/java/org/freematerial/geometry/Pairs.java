package org.freematerial.geometry;

import java.util.Arrays;

/** Numbers ordered pairs of nodes as they are first met. Pairs with the same first node form a linked list. */
final class Pairs {
    private final int[] latest;
    /** For each pair: its first node, its second node, and the pair before it in the list. */
    private int[] entries = new int[3 * 1024];

    private int count;

    Pairs(int nodes) {
        latest = new int[nodes];
        Arrays.fill(latest, -1);
    }

    int number(int first, int second) {
        for (int pair = latest[first]; pair >= 0; pair = entries[3 * pair + 2]) {
            if (second(pair) == second) {
                return pair;
            }
        }
        if (3 * count == entries.length) {
            entries = Arrays.copyOf(entries, 2 * entries.length);
        }
        entries[3 * count] = first;
        entries[3 * count + 1] = second;
        entries[3 * count + 2] = latest[first];
        latest[first] = count;
        return count++;
    }

    int count() {
        return count;
    }

    int first(int pair) {
        return entries[3 * pair];
    }

    int second(int pair) {
        return entries[3 * pair + 1];
    }
}
