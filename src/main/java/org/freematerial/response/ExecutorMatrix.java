package org.freematerial.response;

import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.freematerial.design.Domain;
import org.freematerial.engine.ShardFunction;
import org.freematerial.engine.Shards;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.Formed;
import org.freematerial.linalg.MatrixPart;
import org.freematerial.linalg.Rows;
import org.freematerial.linalg.Workers;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.Solver;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.solve.sharded.Seam;
import org.freematerial.solve.sharded.ShardedSolver;

/** A {@link SystemMatrix} that stays with the shards. The constant parts, the links and the local axes lie on its {@link Seam}, which the driver holds. */
public final class ExecutorMatrix implements SystemMatrix {
    private final Domain domain;
    private final Seam seam;
    private final SolverKind kind;
    private final Workers workers;
    private final ShardedSolver solver;

    /** For one load case. */
    public ExecutorMatrix(Domain domain, SolverKind kind, Workers workers) {
        this(domain, seam(domain), 1, kind, workers);
    }

    private ExecutorMatrix(Domain domain, Seam seam, int cases, SolverKind kind, Workers workers) {
        this.domain = domain;
        this.seam = seam;
        this.kind = kind;
        this.workers = workers;
        Structure structure = domain.structure();
        List<MatrixPart> constant =
                domain.constant().stream().map(part -> part.within(seam.rows())).toList();
        UnaryOperator<BlockMatrix> reduction = structure.reduction(seam.rows(), cases);
        UnaryOperator<BlockMatrix> completion = sum -> {
            constant.forEach(part -> part.addTo(sum));
            return reduction.apply(sum);
        };
        solver = new ShardedSolver(
                kind,
                new ShardedSolver.Whole(
                        structure.pattern(),
                        structure.layout(cases),
                        seam,
                        seam.rows().take(structure.nodalPattern()),
                        completion),
                workers);
    }

    private static Seam seam(Domain domain) {
        BitSet constant = new BitSet();
        domain.constant().forEach(part -> part.rowsInUse().forEach(constant::set));
        return Seam.of(
                domain.structure().rows(),
                domain.patches().stream()
                        .map(patch -> new Seam.Footprint(new Rows(patch.nodes()), patch.pattern()))
                        .toList(),
                constant,
                domain.structure().linkedRows());
    }

    @Override
    public <S, M, R> void form(
            String job,
            Shards<S> shards,
            M message,
            ShardFunction<S, M, Formed<R>> former,
            ObjIntConsumer<R> receiver) {
        solver.form(job, shards, message, former, receiver);
    }

    @Override
    public double[] times(int[] held, double[] x) {
        return solver.times(held, x);
    }

    /** Its smoothers invert only diagonal blocks, and its coarsest level shifts itself. */
    @Override
    public void prepare(int[] held, Border border, boolean rounded) {
        solver.prepare(held, border);
    }

    @Override
    public Solver solver() {
        return solver;
    }

    @Override
    public BlockMatrix whole() {
        throw new IllegalStateException("this method needs the matrix on the driver");
    }

    @Override
    public SystemMatrix coupling(int cases) {
        return new ExecutorMatrix(domain, seam, cases, kind, workers);
    }

    @Override
    public void release() {
        solver.release();
    }
}
