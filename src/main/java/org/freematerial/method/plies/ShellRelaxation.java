package org.freematerial.method.plies;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.design.CaseVectors;
import org.freematerial.design.Certificate;
import org.freematerial.design.Design;
import org.freematerial.design.Domain;
import org.freematerial.design.Stock;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.fem.Elasticity;
import org.freematerial.fem.Load;
import org.freematerial.fem.LoadCase;
import org.freematerial.fem.assembly.ConsistentMass;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Mixture;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.Vec;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.ElementType;
import org.freematerial.method.Setup;
import org.freematerial.problem.DisplacementLimit;
import org.freematerial.problem.Goal;
import org.freematerial.problem.Problem;

/** The convex problem whose optimum bounds every real shell: the goal's compliance alone, over mixtures of sections. */
final class ShellRelaxation {
    private ShellRelaxation() {}

    /** Empty where the least material is sought, and nothing limits the compliance. */
    static Optional<Problem> of(Problem problem) {
        Goal goal = problem.goal();
        if (goal instanceof Goal.MinVolume lightest) {
            double[] each = IntStream.range(0, problem.structure().cases())
                    .mapToDouble(loadCase -> Math.min(
                            lightest.caseLimits().length > 0
                                    ? lightest.caseLimits()[loadCase]
                                    : Double.POSITIVE_INFINITY,
                            impliedLimit(problem, loadCase)))
                    .toArray();
            List<LoadCase> cases = problem.structure().model().loadCases();
            double combined = goal.worstCase()
                    ? Arrays.stream(each).max().orElse(0)
                    : IntStream.range(0, each.length)
                            .filter(k -> cases.get(k).weight() > 0)
                            .mapToDouble(k -> cases.get(k).weight() * each[k])
                            .sum();
            double limit = Math.min(lightest.complianceLimit(), combined);
            if (Double.isInfinite(limit)) {
                return Optional.empty();
            }
            goal = new Goal.MinVolume(limit, goal.worstCase());
        }
        return Optional.of(problem.withoutLimits().withGoal(goal));
    }

    /** Where a limit holds the motion of every loaded node along its force, f'u is at most the limit times the sum of |f|. */
    private static double impliedLimit(Problem problem, int loadCase) {
        double[] load = problem.structure().nodalLoad(loadCase);
        double[] reach = new double[load.length / 3];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        for (DisplacementLimit limit : problem.displacement()) {
            for (int node : Arrays.binarySearch(limit.loadCases(), loadCase) >= 0 ? limit.nodes() : new int[0]) {
                if (limit.direction().length == 0
                        || Vec.at(load, 2 * node)
                                        .across(Vec.at(limit.direction(), 0))
                                        .length()
                                == 0) {
                    reach[2 * node] = Math.min(reach[2 * node], limit.limit());
                }
            }
        }
        return problem.structure().isRelieved(loadCase)
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, reach.length)
                        .filter(k -> Vec.at(load, k).length() > 0)
                        .mapToDouble(k -> reach[k] * Vec.at(load, k).length())
                        .sum();
    }

    /**
     * The least volume fraction that a limit on vibration allows; 0 without one. Every admissible shell has x'(K - lambda
     * M)x &gt;= 0 for any x, which in the relaxation is linear in the thicknesses. The x is an analysed design's lowest mode.
     */
    static double vibrationBound(BookTrial trial, Workers workers) {
        Shell shell = trial.shell();
        Optional<BookTrial.Spectrum> lowest = trial.spectra().stream()
                .filter(spectrum -> !spectrum.buckles() && Double.isFinite(spectrum.lowest()))
                .findFirst();
        if (lowest.isEmpty() || shell.problem().goal() instanceof Goal.MinCompliance) {
            return 0;
        }
        BookTrial.Spectrum spectrum = lowest.get();
        Domain domain = Domain.of(shell.problem().withoutLimits(), workers);
        double[] free = new double[domain.vectors().length()];
        double[] weights = new double[domain.vectors().cases()];
        domain.vectors().insert(spectrum.modes().shapes().get(0), spectrum.loadCase(), free);
        weights[spectrum.loadCase()] = 1;
        double[] nodal = domain.expand(free);
        double[] mode = domain.vectors().extract(nodal, spectrum.loadCase());
        Certificate certificate =
                new Certificate(domain, Setup.bounds(shell.problem().design()));
        Chord chord = chord(shell.problem(), domain, free, weights, workers);
        List<double[]> rates = chord.rates;
        // The mode has x'Mx = 1 / eigenvalue. What is not of the design's material is the same in every design.
        double otherMass = 1 / spectrum.lowest();
        double[] local = new double[6 * ElementType.MAX_NODES];
        double[] forces = new double[local.length];
        for (Patch patch : domain.patches()) {
            ConsistentMass mass = new ConsistentMass(patch);
            for (int e = 0; e < patch.size(); e++) {
                int element = patch.elements()[e];
                for (int a = 0; a < patch.types()[e].nodes(); a++) {
                    System.arraycopy(mode, 6 * shell.mesh().node(element, a), local, 6 * a, 6);
                }
                mass.select(e);
                double perThickness = shell.material().massDensity() * mass.multiply(local, forces);
                otherMass -= perThickness * trial.structure().thickness(element);
                rates.get(patch.index())[e] -= spectrum.limit() * perThickness / patch.volumes()[e];
            }
        }
        double offset =
                chord.base + CaseVectors.dot(nodal, domain.constantForces(nodal)) - spectrum.limit() * otherMass;
        return certificate
                .prove(new Goal.MinVolume(1, false), rates, new double[free.length], weights, offset)
                .value();
    }

    /**
     * The most energy that a unit of area can store at a thickness t, as base + t rate.
     *
     * @param rates by patch and element
     * @param base summed over the area
     */
    private record Chord(List<double[]> rates, double base) {}

    /** That energy is at most a t + b t^3, which lies below its chord between the bounds. The hull has the chord from 0. */
    private static Chord chord(Problem problem, Domain domain, double[] free, double[] weights, Workers workers) {
        double min = problem.design().min();
        double max = problem.design().max();
        Certificate certificate = new Certificate(domain, Setup.bounds(problem.design()));
        Stock stock = new Stock(problem.design().plies().orElseThrow());
        List<List<double[]>> ends = Stream.of(min, max)
                .map(stock::hull)
                .map(hull -> certificate.rates(
                        "bound",
                        new ThreadsEngine(workers).create(domain.patches(), hull, (patch, sections) -> {
                            Mixture own = (Mixture) patch.kinematics();
                            return new FilledPatch(
                                    patch.with(new Mixture(
                                            sections, own.seats(), own.directors(), own.bendingOverShear())),
                                    new double[0]);
                        }),
                        free,
                        weights))
                .toList();
        double base = 0;
        for (Patch patch : domain.patches()) {
            double[] thin = ends.get(0).get(patch.index());
            double[] rates = ends.get(1).get(patch.index());
            for (int e = 0; e < rates.length; e++) {
                rates[e] = (max * rates[e] - min * thin[e]) / (max - min);
                base += patch.volumes()[e] * min * (thin[e] - rates[e]);
            }
        }
        return new Chord(ends.get(1), base);
    }

    /** Whether the loads of a case depend on the mass of the design. */
    static boolean weighs(LoadCase loadCase) {
        return loadCase.relief().isPresent()
                || loadCase.loads().stream()
                        .anyMatch(load ->
                                load.action() instanceof Load.Gravity || load.action() instanceof Load.Centrifugal);
    }

    /**
     * The bound that any free displacements prove. A load that follows the design is not the one that the relaxation
     * had, so in such a case the dual field is set to zero, which claims only that its compliance is not negative.
     */
    static Certificate.Bound prove(Problem relaxed, Domain domain, double[] dual, double[] weights, Workers workers) {
        double[] kept = domain.vectors()
                .scaled(
                        relaxed.structure().model().loadCases().stream()
                                .mapToDouble(loadCase -> weighs(loadCase) ? 0 : 1)
                                .toArray(),
                        dual);
        if (Arrays.stream(kept).allMatch(value -> value == 0)) {
            return new Certificate.Bound(0, kept, weights);
        }
        Certificate certificate = new Certificate(domain, Setup.bounds(relaxed.design()));
        Chord chord = chord(relaxed, domain, kept, weights, workers);
        return certificate.prove(relaxed.goal(), chord.rates, kept, weights, chord.base);
    }

    /** For each element, the laminate of the catalogue that is nearest to a relaxed design's, in thickness and then in A / t. */
    static int[] rounded(Shell shell, Catalogue catalogue, Laminate[] laminates, Design design) {
        int[] picks = new int[shell.size()];
        double[] tensor = new double[9];
        for (int e = 0; e < picks.length; e++) {
            int element = shell.elements()[e];
            double thickness = design.amount()[element];
            int level = catalogue.levelUpTo(thickness);
            if (level + 1 < catalogue.levels()
                    && 2 * thickness > catalogue.thickness(level) + catalogue.thickness(level + 1)) {
                level++;
            }
            Square.unpack(3, catalogue.thickness(level), design.elasticity(), 6 * element, tensor, 0);
            double[] wanted = Elasticity.rotate(tensor, -shell.seats().get(e).axis());
            double least = Double.POSITIVE_INFINITY;
            for (int k = catalogue.start(level); k < catalogue.start(level + 1); k++) {
                double distance = 0;
                for (int i = 0; i < 9; i++) {
                    distance += Math.pow(wanted[i] - laminates[k].membrane()[i], 2);
                }
                if (distance < least) {
                    least = distance;
                    picks[e] = k;
                }
            }
        }
        return picks;
    }
}
