package org.freematerial.method.limits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freematerial.design.Domain;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.linalg.small.LargestEigenvalue;
import org.freematerial.method.Assessment;
import org.freematerial.method.Setup;
import org.freematerial.method.UniformDesign;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Stability;
import org.freematerial.response.ModeResponse;
import org.freematerial.response.Response;
import org.freematerial.response.Responses;
import org.freematerial.response.SolvedDesign;
import org.freematerial.response.StressResponse;
import org.freematerial.response.StressRule;

/** Simple designs, each judged by one analysis: the starts of a {@link Search}, and the repairs of one that falls short. */
final class Starts {
    /** The share of uniform material in the blend with an optimum. Modes need more, because void has the lowest of them. */
    private static final double BLEND_FOR_STRESS = 0.1;

    private static final double BLEND_FOR_MODES = 0.5;

    /** A start lies between these shares of the way from the lower bound to the upper. */
    private static final double LEAST_SHARE = 1e-4;

    private static final double MOST_SHARE = 0.9;

    /** A start that is scaled to meet a limit on motion or stress, or on buckling, has this much room. */
    private static final double ROOM = 1.2;

    private static final double ROOM_TO_BUCKLE = 1.1;

    /** The factor between the amounts of the uniform designs that are tried for the least volume. */
    private static final double LADDER = 1.5;

    /** The shares of a design within the limits that a repair tries to blend in. */
    private static final double[] REPAIRS = {0.003, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7};

    /** Rounding may overdraw the budget by this share. */
    static final double BUDGET_SLACK = 1e-9;

    private final Setup setup;
    private final Domain domain;
    private final Goal goal;
    private final StressRule rule;
    private final List<Response> limits;
    private final double[] guess;

    /** A design with its objective and its violation. */
    record Rated(List<FilledPatch> design, Assessment assessment) {
        Rated better(Rated other) {
            return other.assessment.improvesOn(assessment) ? other : this;
        }
    }

    /** With free displacements as the guess of every solve. */
    Starts(Setup setup, StressRule rule, double[] guess) {
        this.setup = setup;
        this.rule = rule;
        this.guess = guess;
        domain = setup.domain();
        goal = setup.problem().goal();
        limits = setup.limits(rule);
    }

    /** The uniform design that spends the budget, or that lies midway between the bounds. */
    static List<FilledPatch> plain(Setup setup) {
        return UniformDesign.isotropic(
                setup.domain(),
                inside(
                        setup,
                        setup.problem().goal() instanceof Goal.MinCompliance stiffest
                                ? stiffest.volumeFraction() * setup.bounds().max()
                                : between(setup, 0.5)));
    }

    private static double between(Setup setup, double share) {
        CellBounds bounds = setup.bounds();
        return bounds.bounded(setup.domain().blocks()) * (bounds.min() + share * (bounds.max() - bounds.min()));
    }

    private static double inside(Setup setup, double amount) {
        return Math.max(between(setup, LEAST_SHARE), Math.min(between(setup, MOST_SHARE), amount));
    }

    /** Motions, and the stress of a sheet, fall as a design is scaled up. So the {@link #plain} one is scaled to meet their limits. */
    List<FilledPatch> scaledToLimits(SolvedDesign plain) {
        double ratio = Responses.nodal(setup.problem()).stream()
                .flatMapToDouble(limit -> Arrays.stream(limit.values(plain)).map(value -> 1 + value))
                .reduce(
                        rule.applies() && !rule.ofMaterial()
                                ? new StressResponse(rule).survey(plain).largestRatio()
                                : 0,
                        Math::max);
        List<FilledPatch> start = plain(setup);
        return stable(ratio == 0 ? start : UniformDesign.isotropic(domain, inside(setup, ROOM * mean(start) * ratio)));
    }

    /** Near the optimum without limits, but nowhere as weak. */
    List<FilledPatch> near(List<FilledPatch> optimum) {
        return stable(softened(optimum, setup.problem().stability().isPresent() ? BLEND_FOR_MODES : BLEND_FOR_STRESS));
    }

    /** A design mixed with a share of the uniform one of its volume, which puts it strictly within the bounds. */
    List<FilledPatch> softened(List<FilledPatch> design, double share) {
        return blend(design, UniformDesign.isotropic(domain, inside(setup, mean(design))), share);
    }

    private double mean(List<FilledPatch> design) {
        return design.stream().mapToDouble(FilledPatch::volume).sum() / domain.cellVolume();
    }

    private static List<FilledPatch> blend(List<FilledPatch> design, List<FilledPatch> other, double share) {
        return IntStream.range(0, design.size())
                .mapToObj(index -> {
                    double[] cells = design.get(index).cells().clone();
                    Arrays.setAll(cells, i -> share * other.get(index).cells()[i] + (1 - share) * cells[i]);
                    return new FilledPatch(design.get(index).patch(), cells);
                })
                .toList();
    }

    /**
     * From a start that buckles, a search may remove the material that buckles and never meet the limit. So uniform material
     * takes the place of a blend that buckles sooner, as one with tensors that lack stiffness in shear may.
     */
    private List<FilledPatch> stable(List<FilledPatch> start) {
        if (setup.problem().stability().map(Stability::bucklingFactor).orElse(0.0) == 0) {
            return start;
        }
        List<FilledPatch> first = scaledToBuckling(start);
        double ratio = bucklingRatio(first);
        if (ratio <= 1) {
            return first;
        }
        List<FilledPatch> uniform = scaledToBuckling(softened(start, 1));
        return bucklingRatio(uniform) < ratio ? uniform : first;
    }

    /** Scaling a design leaves its stresses, and so raises its buckling factors alike. A given volume leaves no room for it. */
    private List<FilledPatch> scaledToBuckling(List<FilledPatch> design) {
        return goal instanceof Goal.MinVolume
                ? scaled(design, ROOM_TO_BUCKLE * bucklingRatio(design), MOST_SHARE)
                : design;
    }

    private double bucklingRatio(List<FilledPatch> design) {
        SolvedDesign solved = setup.solve(design, guess);
        return limits.stream()
                .filter(limit -> limit instanceof ModeResponse modes
                        && modes.inequality().buckles())
                .mapToDouble(limit -> 1 + limit.values(solved)[0])
                .max()
                .orElseThrow();
    }

    /** Scales each cell up by a factor, or to a share of its upper bound. None is scaled down. */
    private List<FilledPatch> scaled(List<FilledPatch> design, double factor, double share) {
        Blocks blocks = domain.blocks();
        CellBounds bounds = setup.bounds();
        LargestEigenvalue finder = new LargestEigenvalue();
        return design.stream()
                .map(filled -> {
                    double[] cells = filled.cells().clone();
                    for (int at = 0; at < cells.length; at += blocks.entries()) {
                        double size = bounds.onEigenvalues()
                                ? blocks.largestEigenvalue(cells, at, finder)
                                : blocks.trace(cells, at);
                        double scale = Math.max(1, Math.min(factor, share * bounds.max() / size));
                        for (int i = at; i < at + blocks.entries(); i++) {
                            cells[i] *= scale;
                        }
                    }
                    return new FilledPatch(filled.patch(), cells);
                })
                .toList();
    }

    /**
     * The best uniform design, isotropic or of the sections' own material: that which spends the budget, or the lightest
     * within the limits of a ladder that starts at the volume of another design.
     */
    Rated uniform(List<FilledPatch> lightest) {
        double most = between(setup, 1);
        double amount = goal instanceof Goal.MinCompliance stiffest
                ? Math.min(most, stiffest.volumeFraction() * setup.bounds().max())
                : Math.max(between(setup, LEAST_SHARE), Math.min(most, mean(lightest)));
        Rated best = uniform(amount);
        while (goal instanceof Goal.MinVolume && !best.assessment.feasible() && amount < most) {
            // Compliance, motion and buckling miss their limits by the factor by which material is lacking.
            amount = Math.min(most, amount * Math.max(LADDER, 1 + best.assessment.violation()));
            Rated next = uniform(amount);
            best = next.assessment.violation() < best.assessment.violation() - Response.SLACK ? next : best;
        }
        return best;
    }

    private Rated uniform(double amount) {
        Rated isotropic = rate(UniformDesign.isotropic(domain, amount));
        boolean differs = domain.blocks().order() > 1
                && setup.problem().design().compareWithUniform()
                && !setup.bounds().onEigenvalues();
        return differs && !isotropic.assessment.feasible()
                ? isotropic.better(rate(UniformDesign.ofSections(domain, amount)))
                : isotropic;
    }

    /** The best of a design that misses its limits, of that design scaled up, and of its blends with a uniform one. */
    Rated repair(Rated missing, Rated uniform) {
        Rated best = missing.better(uniform);
        if (goal instanceof Goal.MinVolume) {
            Rated grown = missing;
            for (int pass = 0; pass < REPAIRS.length && !grown.assessment.feasible(); pass++) {
                grown = rate(scaled(grown.design, 1 + REPAIRS[pass] + grown.assessment.violation(), 1));
            }
            best = grown.assessment.feasible() ? best.better(grown) : best;
        }
        for (int pass = 0; uniform.assessment.feasible() && pass < REPAIRS.length; pass++) {
            Rated blend = rate(blend(missing.design, uniform.design, REPAIRS[pass]));
            if (blend.assessment.feasible()) {
                return best.better(blend);
            }
        }
        return best;
    }

    private Rated rate(List<FilledPatch> design) {
        SolvedDesign solved = setup.solve(design, guess);
        double fraction = mean(design) / setup.bounds().max();
        double violation = limits.stream()
                .flatMapToDouble(limit -> Arrays.stream(limit.values(solved)))
                .reduce(
                        goal instanceof Goal.MinCompliance stiffest
                                ? fraction / stiffest.volumeFraction() - 1 - BUDGET_SLACK / 2
                                : -1,
                        Math::max);
        double objective = goal instanceof Goal.MinVolume
                ? fraction
                : domain.combine(solved.solution().compliances(), goal.worstCase());
        return new Rated(design, Assessment.of(objective, violation, Double.NaN));
    }
}
