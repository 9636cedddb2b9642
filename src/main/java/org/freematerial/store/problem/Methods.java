package org.freematerial.store.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.DesignSpace;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Method;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.StressLimit;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Reads the keys under {@code solver}, and refuses those that do not go with each other or with the problem. */
record Methods(Block solver, DesignSpace space, Goal goal, Optional<StressLimit> stress, boolean modes) {
    private static final Map<Key<?>, Keys.Solver.Name> OWNERS = Map.of(
            Keys.Solver.TREATMENT, Keys.Solver.Name.SEQUENTIAL_CONVEX,
            Keys.Solver.THICKNESS, Keys.Solver.Name.FULL_SPACE_BARRIER,
            Keys.Solver.AGGREGATION, Keys.Solver.Name.FULL_SPACE_BARRIER,
            Keys.Solver.PRECONDITIONER, Keys.Solver.Name.FULL_SPACE_BARRIER,
            Keys.Solver.INNER, Keys.Solver.Name.AUGMENTED_LAGRANGIAN);

    SolverSettings settings() {
        Keys.Solver.Name name = name();
        for (Key<?> key : Keys.Solver.KEYS.keys()) {
            Keys.Solver.Name owner = OWNERS.getOrDefault(key, name);
            if (solver.has(key) && owner != name) {
                throw solver.error(
                        key,
                        "is only for the method " + Types.label(owner),
                        "Set solver.method to that, or remove the key");
            }
        }
        boolean plain = stress.isEmpty() && !modes && name != Keys.Solver.Name.SEQUENTIAL_CONVEX;
        Variant variant = variant();
        if (!plain && !variant.equals(Variant.DEFAULT)) {
            throw solver.error(
                    "chooses a formulation, direction or barrier rule, which only the interior point method without constraints has",
                    "Remove those keys");
        }
        return new SolverSettings(
                solver.get(Keys.Solver.TOLERANCE),
                solver.get(Keys.Solver.MAX_ITERATIONS, () -> plain ? 100 : 3000),
                linear(name, variant, plain),
                variant,
                method(name));
    }

    /** Auto remains where the size of the mesh decides. */
    private Keys.Solver.Name name() {
        boolean relaxed = stress.map(limit -> limit.relaxation() > 0).orElse(false);
        List<Keys.Solver.Name> possible = new ArrayList<>();
        if (modes) {
            possible.add(Keys.Solver.Name.AUGMENTED_LAGRANGIAN);
        } else if (!relaxed) {
            possible.addAll(List.of(Keys.Solver.Name.INTERIOR_POINT, Keys.Solver.Name.SEQUENTIAL_CONVEX));
        }
        if (!modes
                && space.model() == DesignModel.VTS
                && goal instanceof Goal.MinVolume lightest
                && lightest.complianceLimit() == Double.POSITIVE_INFINITY) {
            possible.add(Keys.Solver.Name.FULL_SPACE_BARRIER);
        } else if (relaxed) {
            throw solver.error(
                    "has no method for constraints.stress.relaxation with this problem",
                    "Remove the relaxation, or ask for the least volume of vts under the stress limit alone");
        }
        Keys.Solver.Name name = solver.get(Keys.Solver.METHOD);
        if (name != Keys.Solver.Name.AUTO && !possible.contains(name)) {
            throw solver.error(
                    Keys.Solver.METHOD,
                    "is " + Types.label(name) + ", which cannot solve this problem",
                    "Use auto or " + possible.stream().map(Types::label).collect(Collectors.joining(" or ")));
        }
        return name == Keys.Solver.Name.AUTO && possible.size() == 1 ? possible.get(0) : name;
    }

    private Optional<Method> method(Keys.Solver.Name name) {
        return switch (name) {
            case AUTO -> Optional.empty();
            case INTERIOR_POINT -> stress.map(limit -> new Method.InteriorPoint());
            case SEQUENTIAL_CONVEX -> Optional.of(new Method.SequentialConvex(solver.get(Keys.Solver.TREATMENT)));
            case FULL_SPACE_BARRIER -> Optional.of(fullSpace(stress.orElseThrow()));
            case AUGMENTED_LAGRANGIAN -> Optional.of(new Method.AugmentedLagrangian(solver.get(Keys.Solver.INNER)));
        };
    }

    private Method fullSpace(StressLimit limit) {
        boolean relaxed = limit.relaxation() > 0;
        boolean inverse = solver.get(
                        Keys.Solver.THICKNESS,
                        () -> relaxed ? Keys.Solver.Thickness.INVERSE : Keys.Solver.Thickness.DIRECT)
                == Keys.Solver.Thickness.INVERSE;
        if (relaxed && !inverse) {
            throw solver.error(
                    Keys.Solver.THICKNESS, "must be inverse, in which the relaxed limit is linear", "Remove the key");
        }
        if (solver.has(Keys.Solver.AGGREGATION) && !limit.atPoints()) {
            throw solver.error(
                    Keys.Solver.AGGREGATION,
                    "joins the limits at an element's Gauss points, but there is one for the element",
                    "Set constraints.stress.at=gauss-points, or remove the key");
        }
        return new Method.FullSpaceBarrier(
                inverse, solver.find(Keys.Solver.AGGREGATION).orElse(0.0), solver.get(Keys.Solver.PRECONDITIONER));
    }

    private SolverKind linear(Keys.Solver.Name name, Variant variant, boolean plain) {
        SolverKind linear = solver.get(Keys.Solver.LINEAR);
        boolean iterative = linear != SolverKind.AUTO && linear != SolverKind.DIRECT;
        if (variant.direction() == Variant.Direction.AHO) {
            if (iterative) {
                throw solver.error(
                        Keys.Solver.LINEAR,
                        "the Newton system of the direction aho is not symmetric, and needs a factorization",
                        "Use solver.linear auto or direct, or solver.direction nt or hkm");
            }
            return SolverKind.DIRECT;
        }
        if (linear == SolverKind.SDC_SADDLE
                && (!plain || variant.direction() != Variant.Direction.NT || goal.worstCase())) {
            throw solver.error(
                    Keys.Solver.LINEAR,
                    "is sdc-saddle, which is built on the direction nt, a weighted sum of load cases and no constraints",
                    "Use auto or direct");
        }
        if (plain || name == Keys.Solver.Name.AUTO || name == Keys.Solver.Name.SEQUENTIAL_CONVEX) {
            return linear;
        }
        if (iterative) {
            throw solver.error(
                    Keys.Solver.LINEAR,
                    "is iterative, but under these constraints " + Types.label(name) + " factors its matrices",
                    "Use auto or direct" + (modes ? "" : ", or solver.method sequential-convex"));
        }
        return SolverKind.DIRECT;
    }

    private Variant variant() {
        Variant.Barrier barrier = solver.get(Keys.Solver.BARRIER);
        boolean predicts = barrier == Variant.Barrier.MEHROTRA;
        for (Key<?> key : List.of(Keys.Solver.CENTERING, Keys.Solver.LINE_SEARCH)) {
            if (predicts && solver.has(key)) {
                throw solver.error(
                        key,
                        solver.path(key) + " does not go with the rule mehrotra, whose predictor chooses the step",
                        "Remove it, or set solver.barrier to proportional or geometric");
            }
        }
        return new Variant(
                solver.get(Keys.Solver.FORMULATION),
                solver.get(Keys.Solver.DIRECTION),
                barrier,
                predicts ? Variant.DEFAULT.centering() : solver.get(Keys.Solver.CENTERING),
                !predicts && solver.get(Keys.Solver.LINE_SEARCH) == Keys.Solver.LineSearch.MERIT);
    }
}
