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
import org.freematerial.problem.Problem;
import org.freematerial.problem.SolverSettings;
import org.freematerial.problem.StressLimit;
import org.freematerial.problem.Variant;
import org.freematerial.solve.linear.SolverKind;
import org.freematerial.store.yaml.Block;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Types;

/** Reads the keys under {@code solver}, and refuses those that do not go with each other or with the problem. */
record Methods(
        Block solver, DesignSpace space, Goal goal, Optional<StressLimit> stress, boolean modes, boolean displacement) {
    /** A part lies a tenth or more above its bound, whose fourth digit can take longer than the part itself. */
    private static final double PART_TOLERANCE = 1e-3;

    private static final Map<Key<?>, SolverKeys.Name> OWNERS = Map.of(
            SolverKeys.TREATMENT, SolverKeys.Name.SEQUENTIAL_CONVEX,
            SolverKeys.THICKNESS, SolverKeys.Name.FULL_SPACE_BARRIER,
            SolverKeys.AGGREGATION, SolverKeys.Name.FULL_SPACE_BARRIER,
            SolverKeys.PRECONDITIONER, SolverKeys.Name.FULL_SPACE_BARRIER,
            SolverKeys.INNER, SolverKeys.Name.AUGMENTED_LAGRANGIAN);

    /** How to choose the method that needs no factor, where that can solve the problem. */
    static Optional<String> firstOrder(Problem problem) {
        boolean relaxed =
                problem.stress().filter(limit -> limit.relaxation() > 0).isPresent();
        return (problem.stability().isEmpty() || problem.design().model().scalesBaseTensor()) && !relaxed
                ? Optional.of("--set 'solver={method: sequential-convex}'")
                : Optional.empty();
    }

    SolverSettings settings() {
        if (space.model().isDiscrete() || space.plies().isPresent()) {
            return ownMethod();
        }
        SolverKeys.Name name = name();
        for (Key<?> key : SolverKeys.KEYS.keys()) {
            SolverKeys.Name owner = OWNERS.getOrDefault(key, name);
            if (solver.has(key) && owner != name) {
                throw solver.error(
                        key,
                        "is only for the method " + Types.label(owner),
                        possible().contains(owner) ? "Set solver.method to that, or remove the key" : "Remove the key");
            }
        }
        boolean plain = stress.isEmpty() && !modes && !displacement && name != SolverKeys.Name.SEQUENTIAL_CONVEX;
        Variant variant = variant(plain);
        if (!plain && !variant.equals(Variant.DEFAULT)) {
            throw solver.error(
                    "chooses a formulation, direction or barrier rule, which only the interior point method without constraints has",
                    "Remove those keys");
        }
        return new SolverSettings(
                solver.get(SolverKeys.TOLERANCE),
                solver.get(SolverKeys.MAX_ITERATIONS, () -> plain ? 100 : 3000),
                linear(name, variant, plain),
                variant,
                method(name),
                solver.get(SolverKeys.PLACEMENT));
    }

    /** A part, a ply book and a sized shell each have one method. */
    private SolverSettings ownMethod() {
        String model =
                "design.model: " + Types.label(space.model()) + (space.model().isDiscrete() ? "" : " on shells");
        List<Key<?>> general =
                List.of(SolverKeys.TOLERANCE, SolverKeys.MAX_ITERATIONS, SolverKeys.LINEAR, SolverKeys.PLACEMENT);
        for (Key<?> key : SolverKeys.KEYS.keys()) {
            if (!general.contains(key) && solver.has(key) && !solver.find(key).equals(key.fallback())) {
                throw solver.error(key, "does not go with " + model + ", which has its own method", "Remove the key");
            }
        }
        if (solver.get(SolverKeys.LINEAR) == SolverKind.SDC_SADDLE) {
            throw solver.error(SolverKeys.LINEAR, "is sdc-saddle, which does not go with " + model, "Use auto");
        }
        return new SolverSettings(
                space.model() == DesignModel.PART
                        ? solver.get(SolverKeys.TOLERANCE, () -> PART_TOLERANCE)
                        : solver.get(SolverKeys.TOLERANCE),
                solver.get(SolverKeys.MAX_ITERATIONS, () -> 1000),
                solver.get(SolverKeys.LINEAR),
                Variant.DEFAULT,
                Optional.empty(),
                solver.get(SolverKeys.PLACEMENT));
    }

    private List<SolverKeys.Name> possible() {
        boolean relaxed = stress.map(limit -> limit.relaxation() > 0).orElse(false);
        List<SolverKeys.Name> possible = new ArrayList<>();
        if (modes) {
            possible.add(SolverKeys.Name.AUGMENTED_LAGRANGIAN);
            // Free tensors have a crowd of modes, which a first-order method cannot follow.
            if (space.model().scalesBaseTensor()) {
                possible.add(SolverKeys.Name.SEQUENTIAL_CONVEX);
            }
        } else if (!relaxed) {
            possible.addAll(List.of(SolverKeys.Name.INTERIOR_POINT, SolverKeys.Name.SEQUENTIAL_CONVEX));
        }
        if (!modes
                && stress.isPresent()
                && space.model() == DesignModel.VTS
                && goal instanceof Goal.MinVolume lightest
                && lightest.caseLimits().length == 0
                && lightest.complianceLimit() == Double.POSITIVE_INFINITY) {
            possible.add(SolverKeys.Name.FULL_SPACE_BARRIER);
        } else if (relaxed) {
            throw solver.error(
                    "has no method for constraints.stress.relaxation with this problem",
                    "Remove the relaxation, or ask for the least volume of vts under the stress limit alone");
        }
        return possible;
    }

    /** Auto remains where the size of the mesh decides. */
    private SolverKeys.Name name() {
        List<SolverKeys.Name> possible = possible();
        SolverKeys.Name name = solver.get(SolverKeys.METHOD);
        if (name != SolverKeys.Name.AUTO && !possible.contains(name)) {
            throw solver.error(
                    SolverKeys.METHOD,
                    "is " + Types.label(name) + ", which cannot solve this problem",
                    "Use auto or " + possible.stream().map(Types::label).collect(Collectors.joining(" or ")));
        }
        if (name == SolverKeys.Name.AUTO && modes) {
            SolverKind linear = solver.get(SolverKeys.LINEAR);
            boolean iterative = linear != SolverKind.AUTO && linear != SolverKind.DIRECT;
            return iterative && possible.contains(SolverKeys.Name.SEQUENTIAL_CONVEX)
                    ? SolverKeys.Name.SEQUENTIAL_CONVEX
                    : SolverKeys.Name.AUGMENTED_LAGRANGIAN;
        }
        return name == SolverKeys.Name.AUTO && possible.size() == 1 ? possible.get(0) : name;
    }

    private Optional<Method> method(SolverKeys.Name name) {
        return switch (name) {
            case AUTO -> Optional.empty();
            case INTERIOR_POINT ->
                stress.isPresent() || displacement ? Optional.of(new Method.InteriorPoint()) : Optional.empty();
            case SEQUENTIAL_CONVEX -> Optional.of(new Method.SequentialConvex(solver.get(SolverKeys.TREATMENT)));
            case FULL_SPACE_BARRIER -> Optional.of(fullSpace(stress.orElseThrow()));
            case AUGMENTED_LAGRANGIAN -> Optional.of(new Method.AugmentedLagrangian(solver.get(SolverKeys.INNER)));
        };
    }

    private Method fullSpace(StressLimit limit) {
        boolean relaxed = limit.relaxation() > 0;
        boolean inverse = solver.get(
                        SolverKeys.THICKNESS,
                        () -> relaxed ? SolverKeys.Thickness.INVERSE : SolverKeys.Thickness.DIRECT)
                == SolverKeys.Thickness.INVERSE;
        if (relaxed && !inverse) {
            throw solver.error(
                    SolverKeys.THICKNESS, "must be inverse, in which the relaxed limit is linear", "Remove the key");
        }
        if (solver.has(SolverKeys.AGGREGATION) && !limit.atPoints()) {
            throw solver.error(
                    SolverKeys.AGGREGATION,
                    "joins the limits at an element's Gauss points, but there is one for the element",
                    "Set constraints.stress.at=gauss-points, or remove the key");
        }
        return new Method.FullSpaceBarrier(
                inverse, solver.find(SolverKeys.AGGREGATION).orElse(0.0), solver.get(SolverKeys.PRECONDITIONER));
    }

    private SolverKind linear(SolverKeys.Name name, Variant variant, boolean plain) {
        SolverKind linear = solver.get(SolverKeys.LINEAR);
        boolean iterative = linear != SolverKind.AUTO && linear != SolverKind.DIRECT;
        if (variant.direction() == Variant.Direction.AHO) {
            if (iterative) {
                throw solver.error(
                        SolverKeys.LINEAR,
                        "is iterative, but the Newton system of the direction aho is not symmetric, and needs a factorization",
                        "Use solver.linear auto or direct"
                                + (linear == SolverKind.SDC_SADDLE ? "" : ", or solver.direction nt or hkm"));
            }
            return SolverKind.DIRECT;
        }
        if (linear == SolverKind.SDC_SADDLE
                && (!plain || variant.direction() != Variant.Direction.NT || goal.worstCase())) {
            throw solver.error(
                    SolverKeys.LINEAR,
                    "is sdc-saddle, which is built on the direction nt, a weighted sum of load cases and no constraints",
                    "Use auto or direct");
        }
        if (plain || name == SolverKeys.Name.AUTO || name == SolverKeys.Name.SEQUENTIAL_CONVEX) {
            return linear;
        }
        if (iterative) {
            throw solver.error(
                    SolverKeys.LINEAR,
                    "is iterative, but under these constraints " + Types.label(name) + " factors its matrices",
                    "Use auto or direct"
                            + (possible().contains(SolverKeys.Name.SEQUENTIAL_CONVEX)
                                    ? ", or solver.method sequential-convex"
                                    : ""));
        }
        return SolverKind.DIRECT;
    }

    private Variant variant(boolean plain) {
        Variant.Barrier barrier = solver.get(SolverKeys.BARRIER);
        boolean predicts = barrier == Variant.Barrier.MEHROTRA;
        for (Key<?> key : List.of(SolverKeys.CENTERING, SolverKeys.LINE_SEARCH)) {
            if (predicts && solver.has(key)) {
                throw solver.error(
                        key,
                        "does not go with the rule mehrotra, whose predictor chooses the step",
                        "Remove it" + (plain ? ", or set solver.barrier to proportional or geometric" : ""));
            }
        }
        return new Variant(
                solver.get(SolverKeys.FORMULATION),
                solver.get(SolverKeys.DIRECTION),
                barrier,
                predicts ? Variant.DEFAULT.centering() : solver.get(SolverKeys.CENTERING),
                !predicts && solver.get(SolverKeys.LINE_SEARCH) == SolverKeys.LineSearch.MERIT);
    }
}
