package org.freematerial.solve.sharded;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.freematerial.linalg.BlockDiagonalInverse;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.NodeLayout;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.krylov.SeparateComponents;
import org.freematerial.solve.multigrid.Coarsening;
import org.jspecify.annotations.Nullable;

/** All that one shard keeps of a system: its part of the matrix, the interiors of the vectors, and its share of the preconditioner. */
final class Subdomain {
    private final List<double[]> vectors = new ArrayList<>();

    private @Nullable BlockMatrix matrix;
    private @Nullable Interior interior;
    private @Nullable FineLevel level;
    private @Nullable Operator<double[]> components;
    private @Nullable BlockDiagonalInverse metric;

    /** Takes a new matrix. Its values are copied, so that the collector need not move each of them to its old objects. */
    void keep(BlockMatrix given) {
        if (matrix == null) {
            matrix = given;
        } else {
            System.arraycopy(given.values(), 0, matrix.values(), 0, given.values().length);
        }
    }

    boolean isSetUp() {
        return interior != null;
    }

    /** Only multigrid has a transfer. */
    void setUp(Rows shared, NodeLayout layout, Optional<Coarsening> transfer) {
        Interior made = new Interior(Objects.requireNonNull(matrix), shared, layout);
        level = transfer.map(given -> new FineLevel(made, given)).orElse(null);
        interior = made;
    }

    Interior interior() {
        return Objects.requireNonNull(interior);
    }

    FineLevel level() {
        return Objects.requireNonNull(level);
    }

    /** A vector over all of the shard's rows. Between orders it is zero on the seam, unless a cycle is under way. */
    double[] vector(int number) {
        while (vectors.size() <= number) {
            vectors.add(new double[interior().matrix.size()]);
        }
        return vectors.get(number);
    }

    void factorComponents() {
        BlockMatrix held = interior().alone();
        components = new SeparateComponents(held.pattern(), held.blockSize(), Workers.ONE).prepare(held)::approximate;
    }

    Operator<double[]> components() {
        return Objects.requireNonNull(components);
    }

    /** Takes the diagonal blocks of the stiffness in the interior. */
    void setMetric(double[] blocks) {
        NodeLayout layout = interior().layout;
        Rows rows = interior().rows;
        if (metric == null) {
            metric = new BlockDiagonalInverse(layout.rows(), layout.components(), Workers.ONE);
        }
        metric.invert(blocks, row -> Math.max(-1, rows.place(row)), 1);
    }

    void weigh(double[] r, double[] weighted) {
        Objects.requireNonNull(metric).multiply(interior().layout.cases(), r, weighted);
    }
}
