package org.freematerial.linalg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Some rows, in ascending order, of a vector or a matrix that has many. */
public record Rows(int[] numbers) {
    public static Rows of(BitSet members) {
        return new Rows(members.stream().toArray());
    }

    public int count() {
        return numbers.length;
    }

    /** The place of a row among these, or a negative number. */
    public int place(int row) {
        return Arrays.binarySearch(numbers, row);
    }

    /** The places of some of these. */
    public Rows places(Rows some) {
        return new Rows(Arrays.stream(some.numbers).map(this::place).toArray());
    }

    /** Those at some places. */
    public Rows at(Rows places) {
        return new Rows(
                Arrays.stream(places.numbers).map(place -> numbers[place]).toArray());
    }

    /** The others, of so many. */
    public Rows complement(int rows) {
        return new Rows(IntStream.range(0, rows).filter(row -> place(row) < 0).toArray());
    }

    /** Their entries in a vector that has so many for each row. */
    public double[] take(double[] whole, int width) {
        double[] part = new double[numbers.length * width];
        for (int k = 0; k < numbers.length; k++) {
            System.arraycopy(whole, numbers[k] * width, part, k * width, width);
        }
        return part;
    }

    public boolean[] take(boolean[] whole, int width) {
        boolean[] part = new boolean[numbers.length * width];
        for (int k = 0; k < numbers.length; k++) {
            System.arraycopy(whole, numbers[k] * width, part, k * width, width);
        }
        return part;
    }

    /** The places, in what {@link #take} gives, of those among some entries of the whole that are in these rows. */
    public int[] entries(int[] ofWhole, int width) {
        return Arrays.stream(ofWhole)
                .filter(entry -> place(entry / width) >= 0)
                .map(entry -> place(entry / width) * width + entry % width)
                .toArray();
    }

    /** The reverse of {@link #take}. */
    public void put(double[] part, double[] whole) {
        int width = part.length / Math.max(1, numbers.length);
        for (int k = 0; k < numbers.length; k++) {
            System.arraycopy(part, k * width, whole, numbers[k] * width, width);
        }
    }

    public void add(double[] part, double[] whole) {
        int width = part.length / Math.max(1, numbers.length);
        for (int k = 0; k < numbers.length; k++) {
            for (int i = 0; i < width; i++) {
                whole[numbers[k] * width + i] += part[k * width + i];
            }
        }
    }

    public void clear(double[] whole, int width) {
        for (int row : numbers) {
            Arrays.fill(whole, row * width, (row + 1) * width, 0);
        }
    }

    /** The blocks of a pattern that couple two of these rows. */
    public Rows blocksIn(BlockPattern pattern) {
        return new Rows(Arrays.stream(numbers)
                .flatMap(row -> IntStream.rangeClosed(pattern.rowStart()[row], pattern.diagonal(row)))
                .filter(block -> place(pattern.columns()[block]) >= 0)
                .toArray());
    }

    /** The pattern of those blocks. */
    public BlockPattern take(BlockPattern whole) {
        Rows blocks = blocksIn(whole);
        int[] rowStart = new int[numbers.length + 1];
        Arrays.setAll(rowStart, k -> k == 0 ? 0 : blocks.place(whole.diagonal(numbers[k - 1])) + 1);
        return new BlockPattern(
                rowStart,
                Arrays.stream(blocks.numbers)
                        .map(block -> place(whole.columns()[block]))
                        .toArray());
    }

    public BlockMatrix take(BlockMatrix whole) {
        return new BlockMatrix(
                take(whole.pattern()),
                whole.blockSize(),
                blocksIn(whole.pattern()).take(whole.values(), whole.blockSize() * whole.blockSize()));
    }

    /** What the unknowns of these rows mean, without their geometry. */
    public NodeLayout take(NodeLayout whole) {
        return new NodeLayout(
                whole.components(),
                whole.cases(),
                new double[0],
                take(whole.fixed(), whole.blockSize()),
                new int[0],
                new int[0],
                new double[0]);
    }
}
