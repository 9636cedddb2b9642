package org.freematerial.response;

import java.util.Arrays;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.assembly.MatrixPart;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;
import org.freematerial.solve.linear.LinearSolvers;

/** A matrix that the driver adds up from the shards' parts, again and again in the same memory, and its solver. */
public final class DriverMatrix {
    /** The relative shifts of the diagonal that are tried in turn when rounding has made the matrix indefinite. */
    private static final double[] SHIFTS = {1e-14, 1e-12};

    /** Those of the longest array. */
    private static final long MOST_ENTRIES = Integer.MAX_VALUE - 8;

    /** A matrix with its shards' parts and its preconditioner needs this multiple of its own memory. */
    private static final long ROOM = 2;

    private final Domain domain;
    private final BlockMatrix nodal;
    private final LinearSolver solver;

    public DriverMatrix(Domain domain, int cases, LinearSolvers solvers) {
        this.domain = domain;
        long blockSize = (long) cases * domain.vectors().components();
        long entries = domain.structure().nodalPattern().blocks() * blockSize * blockSize;
        if (entries > MOST_ENTRIES) {
            throw new InputException(
                    domain.structure().model().origin(),
                    "with " + cases + " load case(s), the matrix of this mesh has more than the limit of 2^31 entries",
                    "Use fewer elements or fewer load cases");
        }
        if (cases > LinearSolvers.FEW_CASES
                && ROOM * Double.BYTES * entries > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    domain.structure().model().origin(),
                    "these solver settings form a matrix that couples all " + cases
                            + " load cases, which is too large for the memory",
                    "Use solver.linear auto and solver.direction nt, which do not form it");
        }
        nodal = BlockMatrix.zero(
                domain.structure().nodalPattern(), cases * domain.vectors().components());
        solver = solvers.create(domain.structure().layout(cases));
    }

    public LinearSolver solver() {
        return solver;
    }

    /** Starts anew, from the constant parts. */
    public void reset() {
        Arrays.fill(nodal.values(), 0);
        domain.constant().forEach(this::add);
    }

    public void add(MatrixPart part) {
        part.addTo(nodal);
    }

    /** The sum, over the free unknowns. Called once for each sum. */
    public BlockMatrix finish() {
        return domain.structure().reduce(nodal);
    }

    /** Prepares the solver for a finished matrix that is positive definite but for rounding. */
    public void prepareNearlySingular(BlockMatrix matrix, Border border) {
        for (double shift : SHIFTS) {
            try {
                solver.prepare(matrix, border);
                return;
            } catch (NotPositiveDefiniteException rounding) {
                int size = matrix.blockSize();
                for (int i = 0; i < matrix.size(); i++) {
                    matrix.values()[matrix.pattern().diagonal(i / size) * size * size + i % size * (size + 1)] *=
                            1 + shift;
                }
            }
        }
        solver.prepare(matrix, border);
    }
}
