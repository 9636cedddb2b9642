package org.freematerial.fem.assembly;

import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.small.Lanes;

/** Forms the matrices of a view's elements, one pair of nodes at a time, and adds them to a matrix of the patch. */
public final class ElementMatrix {
    private final ElementView view;
    private final Lanes lanes;
    private final BlockMatrix matrix;
    private final int components;
    private final int size;
    private final double[] pairs;
    private final double[] block;
    private final double[] ownBlocks;

    /** For each pair of nodes, where its block was in its row the last time. On a grid it is there again. */
    private final int[] places;

    /**
     * Starts from zero.
     *
     * @param coupled the load cases in a block: all of the view's; or 1, for the mean of the blocks that each has with itself
     */
    public ElementMatrix(ElementView view, int coupled) {
        this.view = view;
        lanes = view.lanes();
        Patch patch = view.patch();
        matrix = patch.newMatrix(coupled);
        components = patch.kinematics().components();
        size = matrix.blockSize();
        int maxNodes = patch.maxNodes();
        places = new int[maxNodes * (maxNodes + 1) / 2];
        pairs = lanes.create(places.length * components * components);
        block = lanes.create(size * size);
        ownBlocks = lanes.create(maxNodes * components * components);
    }

    public BlockMatrix sum() {
        return matrix;
    }

    /** Those of the sum. */
    public double[] values() {
        return matrix.values();
    }

    /** Adds the stiffness of these cells in each load case. */
    public void add(double[] cells) {
        add(cells, cells, cells, 0);
    }

    /**
     * The same, and 2 K J'. That must be symmetric.
     *
     * @param width of the rows of K and J
     */
    public void add(double[] cells, double[] left, double[] rows, int width) {
        view.operator().stiffness(cells, pairs);
        int shares = width == 0 ? 0 : view.cases() * components / size, length = size * width;
        for (int n = 0, pair = 0; n < view.nodes(); n++) {
            for (int m = 0; m <= n; m++, pair++) {
                spread(pair);
                for (int share = 0; share < shares; share++) {
                    lanes.addAbt(
                            size,
                            size,
                            width,
                            2.0 / shares,
                            left,
                            (n * shares + share) * length,
                            rows,
                            (m * shares + share) * length,
                            block,
                            0);
                }
                scatter(n, m, pair);
            }
        }
    }

    /** Adds the diagonal blocks of the last stiffness to an array of one block for each node of the patch. */
    public void addStiffnessDiagonal(double[] diagonal) {
        int area = components * components;
        for (int n = 0; n < view.nodes(); n++) {
            lanes.copy(area, pairs, n * (n + 3) / 2 * area, ownBlocks, n * area);
        }
        view.addAtNodes(area, ownBlocks, diagonal, area, 0);
    }

    private void spread(int pair) {
        int from = pair * components * components;
        if (size == components) {
            lanes.copy(size * size, pairs, from, block, 0);
            return;
        }
        lanes.fill(size * size, 0, block, 0);
        for (int i = 0; i < size; i++) {
            lanes.copy(components, pairs, from + i % components * components, block, i * size + i - i % components);
        }
    }

    /** A collapsed element has one node twice, whose block then gets both triangles. */
    private void scatter(int n, int m, int pair) {
        int width = lanes.width();
        for (int lane = 0; lane < view.live(); lane++) {
            int row = view.node(n, lane), column = view.node(m, lane);
            int to = place(Math.max(row, column), Math.min(row, column), pair) * size * size;
            if (row >= column) {
                addBlock(lane, size * width, width, to);
            }
            if (row <= column && n != m) {
                addBlock(lane, width, size * width, to);
            }
        }
    }

    private int place(int row, int column, int pair) {
        BlockPattern pattern = matrix.pattern();
        int last = pattern.diagonal(row);
        int guess = Math.max(pattern.rowStart()[row], last - places[pair]);
        if (pattern.columns()[guess] != column) {
            guess = pattern.find(row, column);
            places[pair] = last - guess;
        }
        return guess;
    }

    private void addBlock(int from, int rowStep, int columnStep, int to) {
        double[] values = matrix.values();
        if (size == 2) {
            values[to] += block[from];
            values[to + 3] += block[from + rowStep + columnStep];
            values[to + 1] += block[from + columnStep];
            values[to + 2] += block[from + rowStep];
            return;
        }
        if (size == 3) {
            addRow(from, columnStep, values, to);
            addRow(from + 2 * rowStep, columnStep, values, to + 6);
            addRow(from + rowStep, columnStep, values, to + 3);
            return;
        }
        for (int i = 0, at = to; i != size; i++) {
            int source = from + i * rowStep, end = at + size;
            // Most sizes are multiples of 3, and too short for the loops that the compiler unrolls.
            for (; end - at >= 3; at += 3, source += 3 * columnStep) {
                addRow(source, columnStep, values, at);
            }
            for (; at != end; at++, source += columnStep) {
                values[at] += block[source];
            }
        }
    }

    private void addRow(int from, int step, double[] values, int to) {
        values[to] += block[from];
        values[to + 2] += block[from + 2 * step];
        values[to + 1] += block[from + step];
    }
}
