package org.freematerial.store.problem;

import static org.freematerial.store.yaml.Types.POSITIVE;
import static org.freematerial.store.yaml.Types.choice;
import static org.freematerial.store.yaml.Types.integer;
import static org.freematerial.store.yaml.Types.number;

import org.freematerial.problem.Method;
import org.freematerial.problem.Placement;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;

/** The keys under {@code solver}. */
public interface SolverKeys {
    Group KEYS = new Group();
    Key<Double> TOLERANCE = KEYS.key(
            "tolerance",
            number("a number above 0 and below 1", x -> x > 0 && x < 1),
            1e-4,
            "The proven relative gap at which a run ends, or the KKT error of a problem that is not convex. For part it is that of the bound, and 1e-3 by default");
    Key<Integer> MAX_ITERATIONS = KEYS.key(
            "maxIterations",
            integer(1, Integer.MAX_VALUE),
            "After these, a run stops short. By default 100 for the convex interior point method, 1000 for part and plies, and otherwise 3000");
    Key<SolverKind> LINEAR = KEYS.key("linear", choice(SolverKind.class), SolverKind.AUTO, "The linear solver");
    Key<Placement> PLACEMENT = KEYS.key(
            "placement",
            choice(Placement.class),
            Placement.AUTO,
            "Where the matrix and the Krylov vectors are. With auto, on the driver unless that is too small");
    Key<Name> METHOD = KEYS.key("method", choice(Name.class), Name.AUTO, "The optimization method");
    Key<Variant.Formulation> FORMULATION = KEYS.key(
            "formulation",
            choice(Variant.Formulation.class),
            Variant.DEFAULT.formulation(),
            "Whether the displacements are unknowns beside the design, follow from it, or are the unknowns");
    Key<Variant.Direction> DIRECTION =
            KEYS.key("direction", choice(Variant.Direction.class), Variant.DEFAULT.direction(), "The search direction");
    Key<Variant.Barrier> BARRIER = KEYS.key(
            "barrier",
            choice(Variant.Barrier.class),
            Variant.DEFAULT.barrier(),
            "The rule that lowers the barrier parameter");
    Key<Double> CENTERING = KEYS.key(
            "centering",
            number("a number above 0 and below 1", x -> x > 0 && x < 1),
            Variant.DEFAULT.centering(),
            "For the proportional and geometric rules: their factor");
    Key<LineSearch> LINE_SEARCH = KEYS.key(
            "lineSearch",
            choice(LineSearch.class),
            LineSearch.NONE,
            "For the proportional and geometric rules: whether to backtrack on a merit function");

    Key<Method.Treatment> TREATMENT = KEYS.key(
            "stressTreatment",
            choice(Method.Treatment.class),
            Method.Treatment.PENALTY,
            "For sequential-convex: whether none, the most active or all stress constraints have their own approximation");
    Key<Thickness> THICKNESS = KEYS.key(
            "thickness",
            choice(Thickness.class),
            "For full-space-barrier: its unknowns. By default direct, and inverse under relaxation");
    Key<Double> AGGREGATION = KEYS.key(
            "aggregation",
            POSITIVE,
            "For full-space-barrier: the parameter of a matrix aggregate of each element's Gauss points");
    Key<Method.Preconditioner> PRECONDITIONER = KEYS.key(
            "preconditioner",
            choice(Method.Preconditioner.class),
            Method.Preconditioner.EXACT,
            "For full-space-barrier: that of its Newton system");
    Key<Method.Inner> INNER = KEYS.key(
            "inner", choice(Method.Inner.class), Method.Inner.NEWTON, "For augmented-lagrangian: its inner solver");

    enum Name {
        AUTO,
        INTERIOR_POINT,
        SEQUENTIAL_CONVEX,
        FULL_SPACE_BARRIER,
        AUGMENTED_LAGRANGIAN
    }

    enum Thickness {
        DIRECT,
        INVERSE
    }

    enum LineSearch {
        NONE,
        MERIT
    }
}
