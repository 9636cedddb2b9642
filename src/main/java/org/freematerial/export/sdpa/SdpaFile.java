package org.freematerial.export.sdpa;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparse SDPA format: minimize c' x such that the sum of x_k F_k, less F_0, is positive semidefinite. The matrices are
 * block diagonal. The first block is diagonal and holds the bounds x_k >= 0.
 */
final class SdpaFile {
    /** The variable whose value is 1. */
    static final int ONE = 0;

    private static final int BOUNDS = 1;

    /** Multiplies every matrix. Solvers allow a fixed infeasibility, which then moves the optimum by less than their gap. */
    private static final double SCALE = 10;

    private final @Nullable Writer entries;
    private final DoubleStream.Builder costs = DoubleStream.builder();
    private final IntStream.Builder sizes = IntStream.builder();
    private int variables;
    private int blocks = BOUNDS;
    private int bounds;

    private SdpaFile(@Nullable Writer entries) {
        this.entries = entries;
    }

    /** Runs a program twice, for the header and then for the entries, so that these are never held in memory. */
    static void write(String comment, Consumer<SdpaFile> program, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
        SdpaFile header = new SdpaFile(null);
        program.accept(header);
        text.write(comment + "\n" + header.variables + "\n" + header.blocks + "\n" + -header.bounds);
        for (int size : header.sizes.build().toArray()) {
            text.write(" " + size);
        }
        String separator = "\n";
        for (double cost : header.costs.build().toArray()) {
            text.write(separator + cost);
            separator = " ";
        }
        text.write("\n");
        try {
            program.accept(new SdpaFile(text));
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        text.flush();
    }

    /** A new variable of any sign. Variables are numbered in turn. */
    int variable(double cost) {
        costs.add(cost);
        return ++variables;
    }

    int nonnegative(double cost) {
        int variable = variable(cost);
        add(variable, BOUNDS, bounds, bounds, 1);
        bounds++;
        return variable;
    }

    /** Keeps the sum of some variables at or below 1. */
    void limitSum(int... terms) {
        add(ONE, BOUNDS, bounds, bounds, 1);
        for (int variable : terms) {
            add(variable, BOUNDS, bounds, bounds, -1);
        }
        bounds++;
    }

    /** A new matrix that must be positive semidefinite. */
    int block(int size) {
        sizes.add(size);
        return ++blocks;
    }

    /** Puts a multiple of a variable into a block's upper triangle, counted from 0; at most once for each place. */
    void add(int variable, int block, int row, int column, double value) {
        if (entries == null || value == 0) {
            return;
        }
        try {
            entries.write(variable + " " + block + " " + (row + 1) + " " + (column + 1) + " "
                    + SCALE * (variable == ONE ? -value : value) + "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
