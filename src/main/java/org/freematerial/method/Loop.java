package org.freematerial.method;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The one loop of a run. It drives the {@link Method} of each phase in turn, numbers and logs the iterations, writes the
 * checkpoints, keeps the best design and gives the status.
 *
 * <p>A checkpoint names its phase. A run that resumes passes the earlier phases by what they left with {@link
 * #remember}; one that left nothing is repeated, without log or checkpoints.
 */
public final class Loop {
    /** The names of the two phases that the checkpoints of release 1 can be in. */
    public static final String CONVEX = "convex";

    public static final String LIMITS = "limits";

    // The loop's own arrays in a checkpoint.
    private static final String PHASE = "loop.phase.";
    private static final String MEMO = "loop.memo.";
    private static final String BEST_DESIGN = "loop.bestDesign";
    private static final String BEST_ASSESSMENT = "loop.bestAssessment";
    private static final String STEP = "loop.step";
    private static final String NEXT = "loop.next";

    private final Session session;
    private final Stopwatch stopwatch;
    private final Map<String, double[]> memos = new HashMap<>();

    /** The checkpoint to resume from, until its phase is reached. */
    private Optional<Checkpoints.Saved> pending;

    private int iteration;

    /**
     * How a phase ended.
     *
     * @param iteration the number of its last one
     * @param design the one that reached the goal; or the best within the limits; or the one that came nearest
     * @param best the assessment of that design
     */
    public record Ending(Status status, int iteration, double[] design, Assessment best) {
        /** For {@link Loop#once}. */
        public Map<String, double[]> arrays() {
            return Map.of(
                    "status",
                    status.array(),
                    "iteration",
                    new double[] {iteration},
                    "design",
                    design,
                    "best",
                    best.numbers());
        }

        public static Ending of(Map<String, double[]> arrays) {
            return new Ending(
                    Status.of(Checkpoints.array(arrays, "status")),
                    (int) Checkpoints.array(arrays, "iteration")[0],
                    Checkpoints.array(arrays, "design"),
                    Assessment.of(Checkpoints.array(arrays, "best")));
        }
    }

    private record Kept(double[] design, Assessment assessment) {}

    public Loop(Session session, Stopwatch stopwatch) {
        this.session = session;
        this.stopwatch = stopwatch;
        pending = session.checkpoints().latest();
    }

    /** The number of the next iteration. */
    public int iteration() {
        return iteration;
    }

    /** Runs a phase, whose name is unique in the run, up to the iteration of that number at most. */
    public Ending run(String phase, Method method, int lastIteration) {
        Optional<Checkpoints.Saved> saved = enter(phase);
        boolean repeated = pending.isPresent();
        Map<String, double[]> state = saved.map(Checkpoints.Saved::driverState).orElse(Map.of());
        Kept best = new Kept(
                state.getOrDefault(BEST_DESIGN, new double[0]),
                Assessment.of(state.getOrDefault(BEST_ASSESSMENT, Assessment.NONE.numbers())));
        double step = state.getOrDefault(STEP, new double[1])[0];
        method.start(saved);
        stopwatch.turnTo(Stopwatch.Phase.ELEMENTS);
        for (int first = iteration; ; iteration++) {
            String job = "iteration " + iteration;
            if (!repeated && iteration > first && session.checkpoints().due(iteration)) {
                save(phase, method, best, step);
            }
            boolean last = iteration >= lastIteration;
            Assessment now = method.assess(job, last);
            if (now.improvesOn(best.assessment)
                    || (now.feasible() && now.end().filter(Status::solved).isPresent())) {
                best = new Kept(method.design(), now);
            }
            if (!repeated) {
                session.log().accept(Iteration.of(phase, iteration, now, step, stopwatch.elapsed()));
            }
            if (now.end().isPresent() || last) {
                return end(now.end().orElse(Status.ITERATION_LIMIT), best);
            }
            step = method.step(job);
            if (step == 0) {
                return end(Status.STALLED, best);
            }
        }
    }

    /** A run that has seen a design within the limits is not infeasible. */
    private Ending end(Status status, Kept best) {
        boolean refuted = status == Status.INFEASIBLE && best.assessment.feasible();
        return new Ending(refuted ? Status.STALLED : status, iteration++, best.design, best.assessment);
    }

    /** The checkpoint to start a phase from, if it is that phase's. */
    private Optional<Checkpoints.Saved> enter(String phase) {
        Optional<Checkpoints.Saved> own =
                pending.filter(saved -> phaseOf(saved.driverState()).equals(phase));
        own.ifPresent(saved -> {
            iteration = saved.iteration();
            pending = Optional.empty();
        });
        return own;
    }

    private static String phaseOf(Map<String, double[]> state) {
        return under(PHASE, state).keySet().stream()
                .findFirst()
                .orElse(state.containsKey("stressLimits") ? LIMITS : CONVEX);
    }

    private void save(String phase, Method method, Kept best, double step) {
        Map<String, double[]> own = new HashMap<>(memos);
        own.put(PHASE + phase, new double[0]);
        own.put(BEST_DESIGN, best.design);
        own.put(BEST_ASSESSMENT, best.assessment.numbers());
        own.put(STEP, new double[] {step});
        stopwatch.run(
                Stopwatch.Phase.CHECKPOINTS,
                () -> method.save(session.checkpoints().adding(own), iteration));
    }

    /** Keeps what the phases so far have led to in all later checkpoints. The arrays must not change. */
    public void remember(String name, Map<String, double[]> arrays) {
        arrays.forEach((key, values) -> memos.put(MEMO + name + "/" + key, values));
        memos.put(MEMO + name + "/" + NEXT, new double[] {iteration});
    }

    /** What the run that is resumed remembered under a name. Its phases then count as done. */
    public Optional<Map<String, double[]>> recall(String name) {
        Optional<Map<String, double[]>> found = pending.map(saved -> under(MEMO + name + "/", saved.driverState()))
                .filter(arrays -> !arrays.isEmpty());
        found.ifPresent(arrays -> {
            iteration = (int) Checkpoints.array(arrays, NEXT)[0];
            remember(name, arrays);
        });
        return found;
    }

    /** The arrays that some phases lead to. They are run only if those cannot be recalled. */
    public Map<String, double[]> once(String name, Supplier<Map<String, double[]>> phases) {
        return recall(name).orElseGet(() -> {
            Map<String, double[]> arrays = phases.get();
            remember(name, arrays);
            return arrays;
        });
    }

    private static Map<String, double[]> under(String prefix, Map<String, double[]> state) {
        return state.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }
}
