package org.freematerial.method.interior;

import java.util.List;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Domain;
import org.freematerial.fem.assembly.ElementMatrix;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Setup;
import org.freematerial.problem.Goal;
import org.freematerial.response.SystemMatrix;
import org.freematerial.solve.krylov.Preconditioned;
import org.freematerial.solve.linear.Accuracy;
import org.freematerial.solve.linear.Border;
import org.freematerial.solve.linear.BorderedKrylov;
import org.freematerial.solve.linear.KrylovSolver;
import org.freematerial.solve.linear.Solver;

/**
 * A + 2 J J' as a {@link NewtonOperator}, so that time and memory grow with the load cases and not with their square. The
 * mean of the cases' own diagonal blocks preconditions each of them, and the Krylov steps then hardly grow with their
 * number.
 */
public final class MatrixFree implements NewtonMatrix<double[]> {
    /** These solves take tens of steps, for which a long GMRES cycle would only hold memory. */
    private static final int GMRES_STEPS = 2;

    /**
     * A step here costs a pass over the elements in every case, so rougher directions pay for a few more iterations. They
     * do not where the budget or the cases' weights follow the iterate, and would follow its errors too.
     */
    private static final double SLACK = 30;

    private final Domain domain;
    private final Workers workers;
    private final double slack;
    private final SystemMatrix mean;
    private final CasePreconditioner preconditioner;
    private final KrylovSolver solver;

    private List<double[]> states = List.of();

    private record Averaging() implements Recipe<double[]> {
        @Override
        public int coupled(int cases) {
            return 1;
        }

        @Override
        public Former<double[]> begin(ElementPass pass, ElementMatrix matrix) {
            return new Former<>() {
                @Override
                public void add(double[] material, double[] coupling, double[] volumeGradient) {
                    matrix.add(material, coupling, coupling, pass.width);
                }

                @Override
                public double[] extra() {
                    return pass.iterate.states();
                }
            };
        }
    }

    public MatrixFree(Setup setup) {
        domain = setup.domain();
        workers = setup.session().workers();
        Goal goal = setup.problem().goal();
        slack = goal instanceof Goal.MinCompliance && !goal.worstCase() ? SLACK : 1;
        mean = setup.stiffness();
        preconditioner = new CasePreconditioner(domain, setup.solvers());
        CaseVectors vectors = domain.vectors();
        solver = new KrylovSolver(vectors.rows(), vectors.cases(), vectors.components(), GMRES_STEPS, workers);
    }

    @Override
    public Recipe<double[]> recipe() {
        return new Averaging();
    }

    @Override
    public double damping() {
        return DAMPING;
    }

    @Override
    public double inexactness() {
        return slack * NewtonMatrix.super.inexactness();
    }

    @Override
    public SystemMatrix sparse() {
        return mean;
    }

    @Override
    public void take(List<double[]> ofShards) {
        states = ofShards;
    }

    @Override
    public void prepare(NewtonSystem system, Border border) {
        preconditioner.prepare(mean.whole());
        solver.prepare(Preconditioned.of(operator(system), preconditioner), border);
    }

    NewtonOperator operator(NewtonSystem system) {
        return new NewtonOperator(domain, system.rules(), states, system.point(), workers);
    }

    @Override
    public Solver.Outcome solve(double[] rightHandSide, double[] solution, Accuracy.Residual accuracy) {
        return solver.solve(rightHandSide, solution, accuracy, BorderedKrylov.MOST_STEPS);
    }

    @Override
    public String solverName() {
        return "matrix-free";
    }
}
