package org.freematerial.solve.multigrid;

import java.util.Arrays;

/**
 * The pattern of a rectangular sparse matrix, by rows.
 *
 * @param start the first entry of each row, and then the number of entries
 * @param entries for each entry, where its value is stored
 */
record Incidence(int[] start, int[] columns, int[] entries) {
    /** The pattern by columns of one whose values are stored in the order of its rows. Rows ascend in each column. */
    static Incidence transposeOf(int[] rowStart, int[] columns, int width) {
        int[] start = new int[width + 1];
        for (int column : columns) {
            start[column + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] next = start.clone();
        int[] rows = new int[columns.length];
        int[] entries = new int[columns.length];
        for (int row = 0; row + 1 < rowStart.length; row++) {
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                rows[next[columns[k]]] = row;
                entries[next[columns[k]]++] = k;
            }
        }
        return new Incidence(start, rows, entries);
    }
}
