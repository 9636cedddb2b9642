package org.freematerial.method.plies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.freematerial.design.Certificate;
import org.freematerial.design.Field;
import org.freematerial.design.PlyBook;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Loop;
import org.freematerial.method.Outcome;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.method.Stopwatch;
import org.freematerial.method.convex.ConvexPhase;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/**
 * The phases of the models {@code plies} and {@code vts} on a shell: the convex {@link ShellRelaxation} for a bound and a
 * start, the {@link BookSearch} for a real shell, and the {@link Account} of the best that it found.
 */
public final class PlyRun {
    private final Problem problem;
    private final Session session;
    private final Workers workers;
    private final Shell shell;
    private final Catalogue catalogue;
    private final Guide guide;

    private Stopwatch stopwatch = new Stopwatch();
    private Certificate.Bound bound;
    private long krylovIterations;

    private PlyRun(Problem problem, Session session) {
        this.problem = problem;
        this.session = session;
        workers = session.workers();
        shell = Shell.of(problem);
        catalogue = catalogue(shell);
        guide = Guide.even(shell.stock(), catalogue.deepest());
        bound = new Certificate.Bound(
                0,
                new double
                        [problem.structure().rows()
                                * problem.structure().components()
                                * problem.structure().cases()],
                problem.structure().model().loadCases().stream()
                        .mapToDouble(LoadCase::weight)
                        .toArray());
    }

    public static Solution solve(Problem problem, Session session) {
        refuseUnserved(problem);
        return new PlyRun(problem, session).solve();
    }

    private static void refuseUnserved(Problem problem) {
        Structure structure = problem.structure();
        for (int loadCase = 0; loadCase < structure.cases(); loadCase++) {
            LoadCase own = structure.model().loadCases().get(loadCase);
            if (structure.isStrained(loadCase)) {
                throw new InputException(
                        own.origin(),
                        "load case '" + own.name()
                                + "' has a temperature or a prescribed motion, for which no shell is sized",
                        "Remove it, and check the exported deck under it with analyze");
            }
            if (structure.isRelieved(loadCase) && problem.stability().isPresent()) {
                throw new InputException(
                        own.origin(),
                        "load case '" + own.name() + "' has inertia relief, and the modes of a free body are not found",
                        "Support the structure, or remove the limit on modes");
            }
        }
    }

    static Catalogue catalogue(Shell shell) {
        Problem problem = shell.problem();
        double max = problem.design().max();
        Catalogue catalogue = new Catalogue(
                shell.stock(),
                problem.design().min(),
                max,
                problem.structure().model().origin());
        if (problem.goal() instanceof Goal.MinCompliance stiffest
                && catalogue.thickness(0) > stiffest.volumeFraction() * max * (1 + Row.ROUNDING)) {
            throw new InputException(
                    problem.structure().model().origin(),
                    String.format(
                            Locale.ROOT,
                            "the volume fraction allows a mean thickness of %.6g, but the thinnest stack within the rules is %.6g thick",
                            stiffest.volumeFraction() * max,
                            catalogue.thickness(0)),
                    String.format(
                            Locale.ROOT, "Raise optimize.volumeFraction above %.6g", catalogue.thickness(0) / max));
        }
        return catalogue;
    }

    /** No shell has less material than the thinnest laminate gives. */
    static double lowerBound(Problem problem, Catalogue catalogue, Certificate.Bound proven) {
        return problem.goal() instanceof Goal.MinVolume
                ? Math.max(
                        proven.value(),
                        catalogue.thickness(0) / problem.design().max())
                : proven.value();
    }

    private Solution solve() {
        Optional<Setup> convex = ShellRelaxation.of(problem).map(relaxed -> Setup.of(relaxed, session));
        stopwatch = convex.map(Setup::stopwatch).orElse(stopwatch);
        Loop loop = new Loop(session, stopwatch);
        int[] start = convex.flatMap(setup -> relax(loop, setup)).orElseGet(this::uniform);
        LaminateMap layout = LaminateMap.byElement(start, guide);
        if (!shell.stock().isSheet()
                && shell.stock().plies().zoneOf().length == 0
                && shell.stock().plies().zones() > 1) {
            layout = sized(loop, layout);
        }
        BookSearch.Stage stage = shell.stock().isSheet() ? BookSearch.Stage.SHEET : BookSearch.Stage.BOOK;
        BookSearch search = search(stage, layout);
        Loop.Ending ending = loop.run(stage.phase, search, problem.solver().maxIterations());
        krylovIterations += search.krylovIterations();
        return solution(LaminateMap.of(shell, ending.design()), ending);
    }

    private BookSearch search(BookSearch.Stage stage, LaminateMap start) {
        return new BookSearch(shell, catalogue, stage, start, lowerBound(problem, catalogue, bound), workers);
    }

    /** Proves the bound, and gives a start. The thin regions of the convex optimum would buckle in countless modes. */
    private Optional<int[]> relax(Loop loop, Setup setup) {
        Outcome outcome = ConvexPhase.solve(loop, setup);
        krylovIterations += outcome.krylovIterations();
        bound = stopwatch.time(
                Stopwatch.Phase.CERTIFICATE,
                () -> ShellRelaxation.prove(
                        setup.problem(),
                        setup.domain(),
                        outcome.bound().dual(),
                        outcome.bound().weights(),
                        workers));
        return problem.stability().isPresent()
                ? Optional.empty()
                : Optional.of(ShellRelaxation.rounded(
                        shell,
                        catalogue,
                        catalogue.stacked(guide),
                        outcome.best().design()));
    }

    /** The thickest even laminate that the budget allows, everywhere. */
    private int[] uniform() {
        double fraction = problem.goal() instanceof Goal.MinCompliance stiffest ? stiffest.volumeFraction() : 1;
        int[] picks = new int[shell.size()];
        Arrays.fill(
                picks,
                catalogue.start(catalogue.levelUpTo(fraction * problem.design().max())));
        return picks;
    }

    /** It leaves the book half of the iterations that remain. */
    private LaminateMap sized(Loop loop, LaminateMap start) {
        BookSearch.Stage stage = BookSearch.Stage.SIZING;
        Map<String, double[]> kept = loop.once(stage.phase, () -> {
            BookSearch search = search(stage, start);
            loop.run(stage.phase, search, (loop.iteration() + problem.solver().maxIterations()) / 2);
            return Map.of("layout", search.design(), "krylov", new double[] {(double) search.krylovIterations()});
        });
        krylovIterations += (long) Checkpoints.array(kept, "krylov")[0];
        return LaminateMap.of(shell, Checkpoints.array(kept, "layout"));
    }

    /** The user's zones keep their order. Found ones are numbered from the thickest down, and equal ones are one. */
    private PlyBook book(LaminateMap layout) {
        int[] zones = shell.stock().plies().zoneOf().length > 0
                ? layout.zoneOf()
                : Zoning.compact(
                        Arrays.stream(layout.picks()).map(pick -> -pick).toArray());
        int[] zoneOf = new int[shell.mesh().elements()];
        for (int e = 0; e < zones.length; e++) {
            zoneOf[shell.elements()[e]] = zones[e] + 1;
        }
        List<int[]> counts = Arrays.stream(Zoning.groups(zones))
                .map(group -> catalogue.counts(layout.picks()[group[0]]))
                .toList();
        return layout.guide().book(shell.stock(), counts, zoneOf);
    }

    private Solution solution(LaminateMap layout, Loop.Ending ending) {
        Laminate[] laid = layout.laid(catalogue.stacked(layout.guide()));
        Account account = stopwatch.time(Stopwatch.Phase.SOLVE, () -> new Account(shell, laid, workers));
        List<Field> fields = new ArrayList<>(account.fields());
        List<String> misses = new ArrayList<>(account.margins().misses());
        if (!shell.stock().isSheet()) {
            PlyBook book = book(layout);
            fields.addAll(book.fields(problem));
            misses.addAll(BookCheck.brokenRules(problem, book));
        }
        double lowest = Math.max(
                lowerBound(problem, catalogue, bound), ShellRelaxation.vibrationBound(account.trial(), workers));
        double gap = 1 - lowest / account.margins().objective();
        Status status;
        String message = "";
        if (!account.trial().converged()) {
            status = Status.STALLED;
            message = "the last analysis did not converge; try solver.linear=direct";
        } else if (misses.isEmpty()) {
            status = shell.stock().isSheet() && gap <= problem.solver().tolerance() ? Status.OPTIMAL : Status.FEASIBLE;
        } else {
            boolean proven = Double.isInfinite(lowest);
            status = ending.status() == Status.ITERATION_LIMIT && !proven ? Status.ITERATION_LIMIT : Status.INFEASIBLE;
            message = (proven ? "no shell within the bounds is stiff enough" : "no design was found within the limits")
                    + ". In the nearest, " + String.join("; ", misses) + ". "
                    + (status == Status.INFEASIBLE
                            ? "Allow more material, or ease the limits"
                            : "Raise solver.maxIterations");
        }
        if (status != Status.INFEASIBLE) {
            account.addBound(lowest);
        }
        return new Solution(
                status,
                message,
                account.design(),
                account.cases(bound.weights(), bound.dual()),
                account.trial().compliance(),
                OptionalDouble.of(shell.fraction(laid)),
                status == Status.INFEASIBLE ? OptionalDouble.empty() : OptionalDouble.of(lowest),
                status.solved() ? OptionalDouble.of(gap) : OptionalDouble.empty(),
                OptionalDouble.empty(),
                ending.iteration(),
                krylovIterations,
                problem.structure().freeDofs(),
                account.trial().solverName(),
                stopwatch.byPhase(),
                account.figures(),
                fields);
    }
}
