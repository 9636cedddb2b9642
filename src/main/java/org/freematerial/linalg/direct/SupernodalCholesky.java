package org.freematerial.linalg.direct;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Workers;

/**
 * The factorization P A P' = L L' of one matrix after another, all with the same pattern and in the same memory. Results
 * are the same to the last bit for any number of threads. One caller may use it at a time.
 */
public final class SupernodalCholesky {
    private final int valueCount;
    private final Factorization factorization;
    private final IntFunction<Substitution> newSubstitution;

    /** By the number of right-hand sides. */
    private final Map<Integer, Substitution> substitutions = new HashMap<>();

    private final double[] signs;
    private boolean factored;

    /** Takes all the memory that the factor needs. */
    public SupernodalCholesky(SymbolicCholesky symbolic, int blockSize, Workers workers) {
        this(symbolic, blockSize, workers, false);
    }

    /** With {@code signed}, the factorization is L S L', and a pivot may have either sign. */
    SupernodalCholesky(SymbolicCholesky symbolic, int blockSize, Workers workers, boolean signed) {
        FactorPattern pattern = new FactorPattern(symbolic.pattern(), Supernodes.of(symbolic.tree(), blockSize));
        Schedule schedule = Schedule.of(pattern, blockSize);
        Factor factor = new Factor(pattern, schedule, blockSize, signed);
        signs = factor.signs;
        valueCount = symbolic.pattern().blocks() * blockSize * blockSize;
        factorization = new Factorization(factor, schedule, workers);
        newSubstitution = sides -> new Substitution(factor, schedule, sides, workers);
    }

    /**
     * Factors a matrix with the analyzed pattern.
     *
     * @throws org.freematerial.linalg.NotPositiveDefiniteException at a pivot that is not positive and finite
     */
    public void factor(BlockMatrix matrix) {
        if (matrix.pattern().blocks() * matrix.blockSize() * matrix.blockSize() != valueCount) {
            throw new IllegalArgumentException("the matrix does not have the analyzed pattern and block size");
        }
        factored = false;
        factorization.run(matrix.values());
        factored = true;
    }

    /** Overwrites x with A^-1 x. Here and in the two halves below, entries of x beyond the matrix's size are left alone. */
    public void solve(double[] x) {
        solve(1, x);
    }

    /** The same in one pass for several right-hand sides, where x has a value for each at every unknown. */
    public void solve(int sides, double[] x) {
        substitution(sides).forward(x);
        substitution(sides).backward(x);
    }

    /** The first half of a solve: overwrites x with L^-1 P x, whose squared length is x' A^-1 x. */
    public void forward(double[] x) {
        substitution(1).forward(x);
    }

    /** The second half of a solve: overwrites x with P' L^-T x. */
    public void backward(double[] x) {
        substitution(1).backward(x);
    }

    /** The diagonal of S, in the order of the result of {@link #forward}. */
    double[] signs() {
        return signs;
    }

    private Substitution substitution(int sides) {
        if (!factored) {
            throw new IllegalStateException("no matrix has been factored");
        }
        return substitutions.computeIfAbsent(sides, newSubstitution::apply);
    }
}
