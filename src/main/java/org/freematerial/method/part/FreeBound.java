package org.freematerial.method.part;

import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.linalg.small.Square;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.convex.ConvexPhase;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;

/** The top of a part's ladder: the bound for free materials whose trace is at most the solid's. It is only for comparison. */
public final class FreeBound {
    public static final String FIGURE = "freeMaterialBound";

    /** Beyond so many elements times the squared load cases, it is not worth its time and memory. */
    private static final double LARGEST = 5e4;

    private static final double TOLERANCE = 1e-2;
    private static final int MOST_ITERATIONS = 30;

    private FreeBound() {}

    static OptionalDouble of(Setup part, Problem relaxed) {
        DesignSpace space = relaxed.design();
        double[] tensor = space.baseTensor();
        double size = relaxed.structure().mesh().elements()
                * Math.pow(relaxed.structure().cases(), 2);
        if (tensor.length == 0
                || size > LARGEST
                || !Relaxation.binds(relaxed)
                || new SelfWeight(part.problem()).acts()) {
            return OptionalDouble.empty();
        }
        double trace = Square.trace((int) Math.round(Math.sqrt(tensor.length)), tensor, 0);
        SolverSettings given = relaxed.solver();
        Problem free = relaxed.withDesign(new DesignSpace(
                        DesignModel.FMO,
                        trace * space.min(),
                        trace * space.max(),
                        false,
                        new double[0],
                        space.passive(),
                        space.layerFractions(),
                        false))
                .withSolver(new SolverSettings(
                        TOLERANCE, MOST_ITERATIONS, given.linear(), given.variant(), Optional.empty()));
        Session silent = new Session(part.session().engine(), part.session().workers(), Checkpoints.NONE, row -> {});
        Outcome outcome = part.stopwatch().time(Stopwatch.Phase.CERTIFICATE, () -> {
            Setup setup = Setup.of(free, silent);
            return ConvexPhase.alone(new Loop(silent, setup.stopwatch()), setup);
        });
        return outcome.status() == Status.OPTIMAL
                ? OptionalDouble.of(outcome.bound().value())
                : OptionalDouble.empty();
    }
}
