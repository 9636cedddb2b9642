package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Assessment;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Method;
import org.freematerial.method.Status;
import org.jspecify.annotations.Nullable;

/**
 * One phase of the search for a real shell. Every design is analysed afresh, and the next is chosen by the {@link
 * LaminateApproximation} of that analysis. Rows of earlier analyses stay for a while, so that a mode or a peak that was just
 * pushed back does not return.
 */
final class BookSearch implements Method {
    /** What a phase designs. */
    enum Stage {
        /** A laminate for each element, from which zones are found. It ends at a gain of a fifth of a percent. */
        SIZING("sizing", 2e-3, 25),
        /** Zones with whole stacks. */
        BOOK("book", 5e-4, 50),
        /** A thickness for each element of a sheet. */
        SHEET("thickness", 1e-4, 80);

        final String phase;
        private final double leastGain;
        final int mostSteps;

        Stage(String phase, double leastGain, int mostSteps) {
            this.phase = phase;
            this.leastGain = leastGain;
            this.mostSteps = mostSteps;
        }
    }

    // The share by which a thickness may change in a step: at first, and at least. It shrinks once the descent slows.
    private static final double WIDEST = 0.4;
    private static final double NARROWEST = 0.02;
    private static final double SHRINKING = 0.85;
    private static final double FAST_DESCENT = 0.08;

    /** The window where all rows are upper bounds, and so hold at any distance. */
    private static final double SAFE_WINDOW = 1;

    /** The steps in which the zones' borders and the guide may change. */
    private static final int FREE_STEPS = 10;

    /** Of those, the steps in which zones that are found afresh may take the place of the present ones. */
    private static final int ZONING_STEPS = 8;

    // The steps without a gain after which a phase ends: where each step descends, and otherwise.
    private static final int SHORT_PATIENCE = 2;
    private static final int PATIENCE = 6;

    // An earlier row stays while it is this young and this near its limit, and is among so many.
    private static final int OLDEST = 5;
    private static final double NEAR = 0.6;
    private static final int MOST_EARLIER = 40;

    /** The share of each limit that is left for the error of a step's analysis. */
    private static final double RESERVE = 1e-5;

    // The margin grows by this share of each late miss, up to a most, and halves with each design within the limits.
    private static final double MARGIN_GAIN = 0.5;
    private static final double MOST_MARGIN = 0.1;

    private final Shell shell;
    private final Catalogue catalogue;
    private final Planner planner;
    private final Stage stage;
    private final double lowerBound;
    private final Workers workers;

    private LaminateMap layout;
    private Pace pace =
            new Pace(0, 0, WIDEST, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    private List<Row> earlier = List.of();
    private @Nullable Analysed present;

    private record Analysed(Laminate[] laminates, BookTrial trial, double objective, double violation) {}

    /**
     * How the phase has gone.
     *
     * @param idle the steps since the last gain; one that changed nothing counts twice
     * @param best the least objective within the limits
     * @param nearest the least violation
     * @param last the objective before
     */
    private record Pace(
            int steps, int idle, double window, double margin, double best, double nearest, double last, long krylov) {
        double[] numbers() {
            return new double[] {steps, idle, window, margin, best, nearest, last, (double) krylov};
        }

        static Pace of(double[] numbers) {
            return new Pace(
                    (int) numbers[0],
                    (int) numbers[1],
                    numbers[2],
                    numbers[3],
                    numbers[4],
                    numbers[5],
                    numbers[6],
                    (long) numbers[7]);
        }
    }

    /** A phase that starts from a layout by element. */
    BookSearch(Shell shell, Catalogue catalogue, Stage stage, LaminateMap start, double lowerBound, Workers workers) {
        this.shell = shell;
        this.catalogue = catalogue;
        this.stage = stage;
        this.lowerBound = lowerBound;
        this.workers = workers;
        planner = new Planner(shell, catalogue);
        layout = start;
    }

    @Override
    public void start(Optional<Checkpoints.Saved> saved) {
        if (saved.isPresent()) {
            Map<String, double[]> state = saved.get().driverState();
            layout = LaminateMap.of(shell, Checkpoints.array(state, "layout"));
            pace = Pace.of(Checkpoints.array(state, "pace"));
            earlier = new ArrayList<>();
            while (state.containsKey("row" + earlier.size())) {
                earlier.add(Row.of(Checkpoints.array(state, "row" + earlier.size())));
            }
        } else if (stage == Stage.BOOK) {
            Choice choice = choice(analyse());
            layout = planner.book(planner.zone(layout, choice), choice, false);
        }
    }

    private Analysed analyse() {
        Laminate[] laminates = catalogue.stacked(layout.guide());
        BookTrial trial = new BookTrial(shell, layout.laid(laminates), BookTrial.Care.STEP, workers);
        Margins margins = new Margins(trial, RESERVE);
        return new Analysed(laminates, trial, margins.objective(), margins.violation());
    }

    @Override
    public Assessment assess(String job, boolean last) {
        present = null;
        Analysed now = analyse();
        present = now;
        boolean lawful = Arrays.stream(now.trial.laid()).allMatch(planner::keepsRuns);
        boolean within = now.violation <= 0 && (lawful || stage == Stage.SIZING);
        double change = Math.abs(1 - now.objective / pace.last);
        advance(now, within, change);
        boolean done = pace.idle >= (shell.problem().limited() ? PATIENCE : SHORT_PATIENCE)
                || pace.steps >= stage.mostSteps
                || (within
                        && stage != Stage.SIZING
                        && 1 - lowerBound / now.objective
                                <= shell.problem().solver().tolerance());
        return new Assessment(
                now.objective,
                // The loop keeps the design with which a phase ends, so the last counts only if it is the best.
                stage == Stage.SIZING || (done && now.objective > pace.best) ? Double.NaN : now.objective,
                lawful || stage == Stage.SIZING ? now.violation : Double.MAX_VALUE,
                lowerBound,
                change,
                now.trial.response().iterations(),
                done ? Optional.of(Status.FEASIBLE) : Optional.empty());
    }

    private void advance(Analysed now, boolean within, double change) {
        boolean gained = stage == Stage.SIZING
                ? change > stage.leastGain || (now.violation > SHRINKING * pace.window && now.violation < pace.nearest)
                : (within
                        ? now.objective < (1 - stage.leastGain) * pace.best
                        : Double.isInfinite(pace.best) && now.violation < (1 - stage.leastGain) * pace.nearest);
        // A descent that still passes its limits a little is not idle.
        boolean descends = now.objective < pace.last && change > FAST_DESCENT / 8 && pace.window > NARROWEST;
        boolean late = stage != Stage.SIZING && pace.steps >= FREE_STEPS / 2;
        double margin = within || !late
                ? pace.margin / 2
                : Math.min(MOST_MARGIN, pace.margin + MARGIN_GAIN * Math.min(pace.window / 4, now.violation + RESERVE));
        pace = new Pace(
                pace.steps + 1,
                gained ? 0 : pace.idle + (descends ? 0 : change == 0 ? 2 : 1),
                now.objective < (1 - FAST_DESCENT) * pace.last
                        ? pace.window
                        : Math.max(NARROWEST, SHRINKING * pace.window),
                margin,
                within ? Math.min(pace.best, now.objective) : pace.best,
                Math.min(pace.nearest, now.violation),
                now.objective,
                pace.krylov + now.trial.response().iterations());
    }

    /** The rows of an analysis, with the earlier ones. None of those may claim more than the analysis found. */
    private Choice choice(Analysed now) {
        Laminate[] laid = now.trial.laid();
        List<Row> fresh = LaminateApproximation.of(now.trial, workers);
        List<Row> rows = new ArrayList<>(fresh);
        Map<Row.Kind, Double> worst = new HashMap<>();
        fresh.forEach(row -> worst.merge(row.kind(), row.value(laid), Math::max));
        for (Row row : earlier) {
            rows.add(row.through(laid, Math.min(row.value(laid), worst.getOrDefault(row.kind(), NEAR))));
        }
        record Valued(Row row, double value) {}
        earlier = rows.stream()
                .filter(row -> row.kind().shifts() && row.age() < OLDEST)
                .map(row ->
                        new Valued(new Row(row.kind(), row.age() + 1, row.constant(), row.costs()), row.value(laid)))
                .filter(valued -> valued.value > NEAR)
                .sorted(Comparator.comparingDouble(valued -> -valued.value))
                .limit(MOST_EARLIER)
                .map(Valued::row)
                .toList();
        double window =
                shell.problem().limited() ? Math.max(pace.window, Math.min(WIDEST, now.violation / 2)) : SAFE_WINDOW;
        return new Choice(
                catalogue, now.laminates, rows, now.trial.failure(), pace.margin + 2 * RESERVE, window, workers);
    }

    @Override
    public double step(String job) {
        Choice choice = choice(Objects.requireNonNull(present));
        boolean settled = pace.steps > FREE_STEPS
                && Arrays.stream(layout.laid(choice.laminates())).allMatch(planner::keepsRuns);
        if (stage != Stage.BOOK) {
            layout = planner.size(layout, choice);
        } else {
            layout =
                    settled ? planner.refill(layout, choice) : planner.book(layout, choice, pace.steps <= ZONING_STEPS);
        }
        return choice.window();
    }

    long krylovIterations() {
        return pace.krylov;
    }

    @Override
    public double[] design() {
        return layout.numbers();
    }

    @Override
    public void save(Checkpoints to, int iteration) {
        Map<String, double[]> state = new HashMap<>(Map.of("layout", layout.numbers(), "pace", pace.numbers()));
        for (int k = 0; k < earlier.size(); k++) {
            state.put("row" + k, earlier.get(k).numbers());
        }
        to.begin(iteration, 0).commit(state);
    }
}
