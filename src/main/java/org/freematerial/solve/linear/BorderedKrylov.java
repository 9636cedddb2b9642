package org.freematerial.solve.linear;

import java.util.List;
import org.freematerial.linalg.Operator;
import org.freematerial.linalg.Space;
import org.freematerial.solve.krylov.ConjugateGradients;
import org.freematerial.solve.krylov.FlexibleGmres;
import org.freematerial.solve.krylov.KrylovProgress;
import org.freematerial.solve.krylov.Preconditioned;

/**
 * Krylov methods on the {@link ReducedSystem bordered system} of any operator, in any space. A Newton step starts with flexible GMRES,
 * which minimizes the very norm that stops it. A solve that outlasts one cycle goes on with conjugate gradients, which
 * need no restart. A static analysis uses those alone, because they minimize the energy of the error.
 */
public final class BorderedKrylov<V> {
    public static final int MOST_STEPS = 20_000;

    /** Most Newton steps with an assembled matrix end within one cycle of so many steps. */
    public static final int GMRES_STEPS = 10;

    private final Space<V> vectors;
    private final int gmresSteps;
    private final FlexibleGmres<V> gmres;
    private final ConjugateGradients<V> conjugateGradients;
    private final V residual;

    /**
     * A {@link Border bordered} system with its right-hand side.
     *
     * @param metric the inverse of the stiffness diagonal of an {@link Accuracy.Residual}
     */
    public record Equations<V>(
            Preconditioned<V> leading, List<V> columns, double[] corner, Operator<V> metric, V r, double[] g) {}

    /** Each step of the GMRES cycle keeps two vectors. */
    public BorderedKrylov(Space<V> vectors, int gmresSteps) {
        this.vectors = vectors;
        this.gmresSteps = gmresSteps;
        gmres = new FlexibleGmres<>(vectors);
        conjugateGradients = new ConjugateGradients<>(vectors);
        residual = vectors.create();
    }

    /** Improves x within so many steps, and sets y. */
    public Solver.Outcome solve(Equations<V> equations, V x, double[] y, Accuracy accuracy, int steps) {
        ReducedSystem<V> system = new ReducedSystem<>(equations.leading, equations.columns, equations.corner, vectors);
        system.residual(equations.r, equations.g, x, residual);
        KrylovProgress progress;
        if (accuracy instanceof Accuracy.Energy wanted) {
            double[] works = vectors.dots(List.of(equations.r, residual), x);
            progress =
                    conjugateGradients.reduceError(system, works[0] + works[1], wanted.fraction(), steps, x, residual);
        } else {
            progress = reduceResidual(system, equations.metric, ((Accuracy.Residual) accuracy).limit(), steps, x);
        }
        System.arraycopy(system.complete(equations.g, x), 0, y, 0, y.length);
        return new Solver.Outcome(progress.steps(), progress.converged());
    }

    private KrylovProgress reduceResidual(ReducedSystem<V> system, Operator<V> metric, double limit, int steps, V x) {
        KrylovProgress first = gmres.improve(system, metric, limit, Math.min(steps, gmresSteps), x, residual);
        if (first.converged()) {
            return first;
        }
        KrylovProgress rest =
                conjugateGradients.reduceResidual(system, metric, limit, steps - first.steps(), x, residual);
        return new KrylovProgress(first.steps() + rest.steps(), rest.converged());
    }
}
