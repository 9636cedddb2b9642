package org.freematerial.response;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.freematerial.design.Domain;
import org.freematerial.diagnostics.InputException;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Formed;
import org.freematerial.linalg.NotPositiveDefiniteException;
import org.freematerial.linalg.Vectors;
import org.freematerial.problem.MemoryModel;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.LinearSolver;
import org.freematerial.solve.linear.LinearSolvers;
import org.freematerial.solve.linear.Solver;
import org.jspecify.annotations.Nullable;

/** A {@link SystemMatrix} that the driver holds. */
public final class DriverMatrix implements SystemMatrix {
    /** The relative shifts of the diagonal that are tried in turn when rounding has made the matrix indefinite. */
    private static final double[] SHIFTS = {1e-14, 1e-12};

    /** A matrix with its shards' parts and its preconditioner needs this multiple of its own memory. */
    private static final long ROOM = 2;

    private final Domain domain;
    private final BlockMatrix nodal;
    private final LinearSolvers solvers;
    private final LinearSolver solver;

    private @Nullable BlockMatrix free;

    /** The driver has the pattern of each part. */
    private record Sent<R>(double[] values, R rest) {}

    public DriverMatrix(Domain domain, int cases, LinearSolvers solvers) {
        this.domain = domain;
        this.solvers = solvers;
        long blockSize = (long) cases * domain.vectors().components();
        long entries = domain.structure().nodalPattern().blocks() * blockSize * blockSize;
        if (entries > MemoryModel.LONGEST_ARRAY) {
            throw new InputException(
                    domain.structure().model().origin(),
                    "with " + cases + " load case(s), the matrix of this mesh has more than the limit of 2^31 entries",
                    "Use solver.placement executors, fewer elements or fewer load cases");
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

    @Override
    public <S, M, R> void form(
            String job,
            Shards<S> shards,
            M message,
            ShardFunction<S, M, Formed<R>> former,
            ObjIntConsumer<R> receiver) {
        free = null;
        new Vectors(nodal.values().length, solvers.workers()).clear(nodal.values());
        domain.constant().forEach(part -> part.addTo(nodal));
        shards.<M, Sent<R>>collect(
                job,
                message,
                (shard, sent) -> {
                    Formed<R> formed = former.apply(shard, sent);
                    return new Sent<>(formed.matrix().values(), formed.rest());
                },
                (reply, shard) -> {
                    domain.patches().get(shard).part(reply.values).addTo(nodal);
                    receiver.accept(reply.rest, shard);
                });
    }

    @Override
    public BlockMatrix whole() {
        if (free == null) {
            free = domain.structure().reduce(nodal);
        }
        return free;
    }

    @Override
    public double[] times(int[] held, double[] x) {
        return whole().times(x);
    }

    @Override
    public Solver solver() {
        return solver;
    }

    @Override
    public SystemMatrix coupling(int cases) {
        return new DriverMatrix(domain, cases, solvers);
    }

    @Override
    public void release() {}

    @Override
    public void prepare(int[] held, Border border, boolean rounded) {
        BlockMatrix matrix = held.length == 0 ? whole() : whole().copy().hold(Arrays.stream(held));
        for (double shift : rounded ? SHIFTS : new double[0]) {
            try {
                solver.prepare(matrix, border);
                return;
            } catch (NotPositiveDefiniteException rounding) {
                for (int i = 0; i < matrix.size(); i++) {
                    matrix.values()[matrix.diagonalEntry(i)] *= 1 + shift;
                }
            }
        }
        solver.prepare(matrix, border);
    }
}
