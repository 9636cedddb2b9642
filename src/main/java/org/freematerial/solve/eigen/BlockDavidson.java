package org.freematerial.solve.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.Vectors;
import org.freematerial.linalg.Workers;

/**
 * Finds the lowest positive lambda of A x = lambda B x as the largest mu = 1 / lambda of B x = mu A x. In that form only A
 * has to be definite. Each step adds T (B x - mu A x) to a subspace for the leading Ritz pairs, where T is the {@link
 * Inverse}. With the exact inverse of A this is block Lanczos. A restart also keeps the Ritz vectors of the step before,
 * as LOBPCG does. The block is wider than the number of modes, so repeated eigenvalues are found as often as they occur.
 */
public final class BlockDavidson {
    private static final int BLOCKS_IN_BASIS = 6;
    private static final int BLOCKS_AFTER_RESTART = 2;

    /** The random share of a warm start. Without it, old modes that are still exact would hide new, lower ones. */
    private static final double NOISE = 1e-2;

    /** A mu this far below the largest in size cannot be told from zero. */
    private static final double ZERO = 1e-10;

    private final Pencil pencil;
    private final Inverse inverse;
    private final Wanted wanted;
    private final int block;
    private final BlockProduct a;
    private final BlockProduct b;
    private final Vectors vectors;
    private final Subspace subspace;
    private final TallMatrix ritzVectors;
    private final TallMatrix directions;
    private final double[] x;
    private final double[] residual;
    private final double[] direction;
    private int solves;

    private BlockDavidson(Pencil pencil, Inverse inverse, Wanted wanted, Workers workers) {
        this.pencil = pencil;
        this.inverse = inverse;
        this.wanted = wanted;
        int size = pencil.a().size();
        int count = Math.min(size, wanted.count());
        block = count + 2 + count / 5;
        a = new BlockProduct(pencil.a(), workers);
        b = new BlockProduct(pencil.b(), workers);
        vectors = new Vectors(size, workers);
        subspace = new Subspace(a, b, size, block, BLOCKS_IN_BASIS * block, workers);
        ritzVectors = new TallMatrix(size, block, workers);
        directions = new TallMatrix(size, block, workers);
        x = vectors.create();
        residual = vectors.create();
        direction = vectors.create();
    }

    /**
     * Searches, in memory for about 11 vectors a mode. The result is the same for any number of threads.
     *
     * @param guesses such as the shapes of a similar pencil, lowest first; any number, in any scale
     */
    public static Modes lowest(Pencil pencil, Inverse inverse, Wanted wanted, List<double[]> guesses, Workers workers) {
        return new BlockDavidson(pencil, inverse, wanted, workers).search(guesses);
    }

    private Modes search(List<double[]> guesses) {
        start(guesses);
        boolean[] settled = new boolean[block];
        SmallMatrix previous = new SmallMatrix(0, 0, new double[0]);
        for (int iteration = 1; ; iteration++) {
            boolean grew = subspace.expand(directions);
            SmallMatrix.Spectrum ritz = subspace.ritzPairs();
            directions.clear();
            boolean[] settledEarlier = settled.clone();
            correct(ritz, settled, complement(settled));
            if (allSettled(ritz, settled)) {
                // Pairs are skipped once they have settled, but a new one may have moved in among them since.
                correct(ritz, settled, settledEarlier);
            }
            if (allSettled(ritz, settled) || !grew || iteration == wanted.maxIterations()) {
                return modes(ritz, allSettled(ritz, settled));
            }
            previous = makeRoom(ritz.vectors(), previous);
        }
    }

    /** Random loads in the scale of A's diagonal give smooth vectors, in which soft and stiff regions both take part. */
    private void start(List<double[]> guesses) {
        SplittableRandom random = new SplittableRandom(0);
        BlockMatrix stiffness = pencil.a();
        int size = stiffness.blockSize();
        for (int column = 0; column < block; column++) {
            for (int unknown = 0; unknown < residual.length; unknown++) {
                int diagonal = stiffness.pattern().diagonal(unknown / size) * size * size + unknown % size * (size + 1);
                residual[unknown] = Math.sqrt(stiffness.values()[diagonal]) * random.nextDouble(-1, 1);
            }
            double length = Math.sqrt(precondition());
            if (column < Math.min(guesses.size(), wanted.count())) {
                System.arraycopy(guesses.get(column), 0, x, 0, x.length);
                pencil.zeroFixed(x);
                a.apply(x, residual);
                double energy = vectors.dot(x, residual);
                if (energy > 0) {
                    vectors.add(length / NOISE / Math.sqrt(energy), x, direction);
                }
            }
            directions.append(direction);
        }
    }

    /** Tests the chosen Ritz pairs, and adds a direction for each one that has not settled. */
    private void correct(SmallMatrix.Spectrum ritz, boolean[] settled, boolean[] chosen) {
        SmallMatrix coefficients = ritz.vectors();
        int[] pairs = IntStream.range(0, Math.min(block, coefficients.columns()))
                .filter(pair -> chosen[pair])
                .toArray();
        ritzVectors.setProduct(
                subspace.basis(),
                SmallMatrix.of(coefficients.rows(), pairs.length, (i, j) -> coefficients.at(i, pairs[j])));
        for (int k = 0; k < pairs.length; k++) {
            double mu = ritz.values()[pairs[k]];
            ritzVectors.read(k, x);
            a.apply(x, direction);
            b.apply(x, residual);
            vectors.add(-mu, direction, residual);
            // Some eigenvalue is within sqrt(r' A^-1 r) of mu.
            settled[pairs[k]] = Math.sqrt(Math.abs(precondition())) <= allowedError(mu, ritz.values());
            if (!settled[pairs[k]]) {
                directions.append(direction);
            }
        }
    }

    /** Sets the direction to T r, and returns r' T r. */
    private double precondition() {
        pencil.zeroFixed(residual);
        inverse.apply(residual, direction);
        pencil.zeroFixed(direction);
        solves++;
        return vectors.dot(residual, direction);
    }

    /** A pair beyond the ceiling is not returned. It must only show that no wanted mode is mixed into it. */
    private double allowedError(double mu, double[] all) {
        double least = leastWanted(all);
        return mu > least
                ? wanted.tolerance() * mu
                : Math.max(Math.sqrt(wanted.tolerance()) * (least - mu), ZERO * largest(all));
    }

    private double leastWanted(double[] all) {
        return Math.max(1 / wanted.ceiling(), ZERO * largest(all));
    }

    private static double largest(double[] all) {
        return Arrays.stream(all).map(Math::abs).max().orElse(0);
    }

    private boolean allSettled(SmallMatrix.Spectrum ritz, boolean[] settled) {
        return IntStream.range(0, Math.min(wanted.count(), ritz.values().length))
                .allMatch(pair -> settled[pair]);
    }

    private static boolean[] complement(boolean[] flags) {
        boolean[] complement = new boolean[flags.length];
        for (int k = 0; k < flags.length; k++) {
            complement[k] = !flags[k];
        }
        return complement;
    }

    /** Restarts if another block would not fit. Returns the leading Ritz vectors, in the basis as it then is. */
    private SmallMatrix makeRoom(SmallMatrix coefficients, SmallMatrix previous) {
        int size = coefficients.rows();
        SmallMatrix leading = coefficients.resized(size, Math.min(size, block));
        if (size + block <= BLOCKS_IN_BASIS * block) {
            return leading;
        }
        SmallMatrix kept = coefficients
                .resized(size, BLOCKS_AFTER_RESTART * block)
                .beside(previous.resized(size, block))
                .orthonormalized();
        subspace.restrict(kept);
        return kept.transposed().times(leading);
    }

    private Modes modes(SmallMatrix.Spectrum ritz, boolean converged) {
        double least = leastWanted(ritz.values());
        double[] values = Arrays.stream(ritz.values())
                .limit(wanted.count())
                .filter(mu -> mu > least)
                .map(mu -> 1 / mu)
                .toArray();
        ritzVectors.setProduct(subspace.basis(), ritz.vectors().resized(ritz.values().length, values.length));
        List<double[]> shapes = new ArrayList<>();
        for (int mode = 0; mode < values.length; mode++) {
            shapes.add(vectors.create());
            ritzVectors.read(mode, shapes.get(mode));
        }
        return new Modes(values, shapes, converged, solves);
    }
}
