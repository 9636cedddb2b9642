package org.freematerial.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lower triangle of a symmetric sparsity pattern, by rows. Columns ascend within a row, and every row ends with its
 * diagonal.
 *
 * @param rowStart the first block of each row, and then the number of blocks
 */
public record BlockPattern(int[] rowStart, int[] columns) {
    public int rows() {
        return rowStart.length - 1;
    }

    public int blocks() {
        return columns.length;
    }

    public int diagonal(int row) {
        return rowStart[row + 1] - 1;
    }

    /** The block at a row and a column that is not above the diagonal, or a negative number when there is none. */
    public int find(int row, int column) {
        return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
    }

    /**
     * The pattern in which all members of a clique, such as the nodes of an element, are coupled.
     *
     * @param cliqueStart the first member of each clique, and then the number of members
     */
    public static BlockPattern ofCliques(int rows, int[] cliqueStart, int[] members) {
        int[] start = new int[rows + 1];
        for (int member : members) {
            start[member + 1]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] cliques = new int[members.length];
        int[] next = start.clone();
        for (int clique = 0; clique + 1 < cliqueStart.length; clique++) {
            for (int k = cliqueStart[clique]; k < cliqueStart[clique + 1]; k++) {
                cliques[next[members[k]]++] = clique;
            }
        }

        int[] rowStart = new int[rows + 1];
        int[] columns = new int[members.length + rows];
        int[] seenInRow = new int[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            if (columns.length < (long) count + row + 1) {
                columns = Arrays.copyOf(columns, Math.toIntExact(count * 3L / 2 + row + 1));
            }
            for (int c = start[row]; c < start[row + 1]; c++) {
                for (int k = cliqueStart[cliques[c]]; k < cliqueStart[cliques[c] + 1]; k++) {
                    int column = members[k];
                    if (column < row && seenInRow[column] != row) {
                        seenInRow[column] = row;
                        columns[count++] = column;
                    }
                }
            }
            Arrays.sort(columns, rowStart[row], count);
            columns[count++] = row;
            rowStart[row + 1] = count;
        }
        return new BlockPattern(rowStart, Arrays.copyOf(columns, count));
    }

    /** The union of some patterns, each between its own rows of so many. */
    public static BlockPattern ofParts(int rows, List<Rows> places, List<BlockPattern> parts) {
        int[] pairs = new int[2 * parts.stream().mapToInt(BlockPattern::blocks).sum()];
        int at = 0;
        for (int index = 0; index < parts.size(); index++) {
            BlockPattern part = parts.get(index);
            int[] place = places.get(index).numbers();
            for (int row = 0; row < part.rows(); row++) {
                for (int k = part.rowStart[row]; k <= part.diagonal(row); k++) {
                    pairs[at++] = place[row];
                    pairs[at++] = place[part.columns[k]];
                }
            }
        }
        return ofPairs(rows, pairs);
    }

    /** The pattern that couples each two rows of a list. */
    public static BlockPattern ofPairs(int rows, int[] pairs) {
        return ofCliques(
                rows,
                IntStream.rangeClosed(0, pairs.length / 2).map(pair -> 2 * pair).toArray(),
                pairs);
    }
}
