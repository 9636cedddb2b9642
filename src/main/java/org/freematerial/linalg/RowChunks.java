package org.freematerial.linalg;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The rows of a pattern, cut into contiguous chunks and coloured so that chunks of one colour touch no common row or
 * column. Threads then gather and scatter without locks, and in an order that the pattern alone decides. A banded
 * pattern needs two colours.
 */
public final class RowChunks {
    /** Below so many matrix entries, a chunk is not worth waking a thread for. */
    private static final long LEAST_ENTRIES = 1 << 16;

    private final int[] start;
    private final int[] colours;
    private final int[][] byColour;

    public RowChunks(BlockPattern pattern, int blockSize) {
        int count = count(pattern, blockSize);
        start = new int[count + 1];
        for (int chunk = 1; chunk <= count; chunk++) {
            int found = Arrays.binarySearch(pattern.rowStart(), (int) ((long) pattern.blocks() * chunk / count));
            start[chunk] = found >= 0 ? found : -found - 1;
        }
        colours = new int[count];
        int[] chunkOfRow = chunkOfRow();
        long[] touchedByColour = new long[count];
        for (int chunk = 0; chunk < count; chunk++) {
            long touched = 0;
            for (int k = pattern.rowStart()[start[chunk]]; k < pattern.rowStart()[start[chunk + 1]]; k++) {
                touched |= 1L << chunkOfRow[pattern.columns()[k]];
            }
            while ((touchedByColour[colours[chunk]] & touched) != 0) {
                colours[chunk]++;
            }
            touchedByColour[colours[chunk]] |= touched;
        }
        byColour = IntStream.rangeClosed(0, Arrays.stream(colours).max().orElse(0))
                .mapToObj(colour -> IntStream.range(0, count)
                        .filter(chunk -> colours[chunk] == colour)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** A power of two, so that threads get equal shares, with chunks at least twice as long as the mean bandwidth. */
    private static int count(BlockPattern pattern, int blockSize) {
        long rows = pattern.rows();
        long profile = 1;
        for (int row = 0; row < rows; row++) {
            profile += row - pattern.columns()[pattern.rowStart()[row]];
        }
        long byWork = (long) pattern.blocks() * blockSize * blockSize / LEAST_ENTRIES;
        int count = (int) Long.highestOneBit(Math.min(Long.SIZE, Math.min(byWork, rows * rows / (2 * profile))));
        // Once there are chunks for all threads, longer ones have fewer blocks between them.
        return count < 4 ? 1 : count > 16 && rows * rows / (4 * profile) < count ? count / 2 : count;
    }

    public int count() {
        return colours.length;
    }

    /** The first row of a chunk; after the last chunk, the number of rows. */
    public int start(int chunk) {
        return start[chunk];
    }

    public int colour(int chunk) {
        return colours[chunk];
    }

    public int[] chunkOfRow() {
        int[] chunks = new int[start[count()]];
        for (int chunk = 0; chunk < count(); chunk++) {
            Arrays.fill(chunks, start[chunk], start[chunk + 1], chunk);
        }
        return chunks;
    }

    /** Runs a task on every chunk, one colour after the other. */
    public void forward(Workers workers, IntConsumer task) {
        for (int[] chunks : byColour) {
            workers.forEach(chunks.length, k -> task.accept(chunks[k]));
        }
    }

    /** The same, from the last colour to the first. */
    public void backward(Workers workers, IntConsumer task) {
        for (int colour = byColour.length - 1; colour >= 0; colour--) {
            int[] chunks = byColour[colour];
            workers.forEach(chunks.length, k -> task.accept(chunks[k]));
        }
    }
}
