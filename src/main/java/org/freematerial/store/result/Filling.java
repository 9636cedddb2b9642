package org.freematerial.store.result;

import java.util.stream.IntStream;
import org.freematerial.design.Design;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;

/** How full a run has left each element. After an analysis, all are full. */
public final class Filling {
    /** A passive element is full, unless it has less than this share of the largest amount and so stands for a hole. */
    private static final double HOLE = 0.01;

    /** A design is empty if its mean amount is within this share of the lower bound, which a solver never quite meets. */
    private static final double AT_BOUND = 0.02;

    private final Design design;
    private final double[] boundFactors;
    private final boolean optimized;
    private final boolean part;
    private final double least;
    private final double most;
    private final double largest;
    private final boolean empty;
    private final double volume;

    public Filling(Run run) {
        design = run.solution().design();
        boundFactors =
                run.problem().map(problem -> problem.design().boundFactors()).orElse(new double[0]);
        optimized = run.problem().isPresent();
        part = run.problem()
                .map(problem -> problem.design().model() == DesignModel.PART)
                .orElse(false);
        least = run.problem()
                .map(problem -> amountAt(problem.design(), problem.design().min()))
                .orElse(0.0);
        most = run.problem()
                .map(problem -> amountAt(problem.design(), problem.design().max()))
                .orElse(1.0);
        double[] volumes = run.structure().volumes();
        int[] designed =
                IntStream.range(0, volumes.length).filter(e -> !isFixed(e)).toArray();
        double space = IntStream.of(designed).mapToDouble(e -> volumes[e]).sum();
        double material =
                IntStream.of(designed).mapToDouble(e -> volumes[e] * amount(e)).sum();
        empty = optimized && least < most && material <= (1 + AT_BOUND) * least * space && !isSized(run);
        largest = empty || part
                ? most
                : IntStream.of(designed).mapToDouble(this::amount).max().orElse(most);
        volume = IntStream.range(0, volumes.length)
                .mapToDouble(e -> volumes[e] * (part || isFixed(e) || !optimized ? share(e) : amount(e) / most))
                .sum();
    }

    /** A shell of the least gauge is still a structure. */
    private static boolean isSized(Run run) {
        return run.problem().orElseThrow().design().plies().isPresent();
    }

    private double amountAt(DesignSpace space, double bound) {
        return space.boundsOnEigenvalues() ? design.tensorSize() * bound : bound;
    }

    /** The mean over an element's layers. Under bounds by section, it is scaled as they are to the common bounds. */
    private double amount(int element) {
        double sum = 0;
        for (int layer = 0; layer < design.layers(); layer++) {
            sum += design.amount()[element * design.layers() + layer];
        }
        return sum / design.layers() / (boundFactors.length == 0 ? 1 : boundFactors[element]);
    }

    /** The largest amount of a designed element; in a part or an empty design, the upper bound. */
    public double largest() {
        return largest;
    }

    /** The amount over the largest. It is 0 or 1 in a passive element and in a part, and 0 in an empty design. */
    public double share(int element) {
        if (part || !optimized || isFixed(element)) {
            return isSolid(element) ? 1 : 0;
        }
        return empty ? 0 : amount(element) / largest;
    }

    /** Whether an element was passive in an optimization. */
    public boolean isFixed(int element) {
        return optimized && design.passive()[element];
    }

    /** False for the void of a part, and for a passive hole. */
    public boolean isSolid(int element) {
        return isFixed(element) ? amount(element) >= HOLE * largest : !part || amount(element) > (least + most) / 2;
    }

    /** Whether every designed element is solid or void. */
    public boolean isPart() {
        return part;
    }

    public boolean isEmpty() {
        return empty;
    }

    /** What the material would take up at the upper bound, with the passive elements. */
    public double volume() {
        return volume;
    }
}
