package org.freematerial.method.part;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.freematerial.Datasets;
import org.freematerial.design.CaseVectors;
import org.freematerial.engine.ThreadsEngine;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Session;
import org.freematerial.method.Setup;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Runs;
import org.freematerial.problem.Problem;
import org.junit.jupiter.api.Test;

class PartDesignTest {
    private static final String DATASET = "cantilever-2d";
    private static final String TIP = "{where: {box: [[24, 4], [24, 8]]}, force: [0, -1]}";
    private static final String WEIGHED = "loadCases=[{loads: [" + TIP + ", {gravity: [0, -0.01]}]}]";
    private static final String[] BEAM = {
        "mesh={box: {size: [24, 12], cells: [24, 12]}}",
        "supports=[{where: {box: [[0, 0], [0, 12]]}, fix: [x, y]}]",
        "loadCases=[{loads: [" + TIP + "]}]",
        "design={model: part, material: {young: 1, poisson: 0.3, density: 1}}",
        "optimize={volumeFraction: 0.5}"
    };

    private static Solution ending(Status status, String changes) {
        return Runs.ending(status, DATASET, Runs.with(BEAM, changes));
    }

    private static double figure(Solution solution, String name) {
        return solution.figures().getOrDefault(name, Double.NaN);
    }

    @Test
    void aPartIsSolidOrVoidAndStandsAboveItsBounds() {
        Solution part = ending(Status.FEASIBLE, "manufacturing={minMember: 3, symmetry: [{normal: [0, 1]}]}");
        assertEquals(2, Arrays.stream(part.design().amount()).distinct().count());
        assertEquals(0.49, part.volumeFraction().orElseThrow(), 0.01);
        assertTrue(figure(part, FreeBound.FIGURE) < part.lowerBound().orElseThrow());
        assertEquals(0.2, part.gap().orElseThrow(), 0.15);
    }

    @Test
    void theLightestPartMeetsItsLimitsItself() {
        Solution part = ending(
                Status.FEASIBLE,
                "optimize={minimize: mass}; constraints={stress: {measure: von-mises, limit: 1.5},"
                        + " displacement: [{where: {box: [[24, 4], [24, 8]]}, limit: 70}]}");
        assertTrue(figure(part, "stressRatio") <= 1);
        assertEquals(0.95, Math.max(figure(part, "stressRatio"), figure(part, "displacementRatio")), 0.05);
        assertTrue(part.gap().orElseThrow() < 0.35);
    }

    @Test
    void theSupportsCarryTheWeightOfThePart() {
        Solution part = ending(Status.FEASIBLE, WEIGHED);
        assertEquals(1 + 0.01 * figure(part, "mass"), part.cases().get(0).reaction()[1], 1e-4);
        assertTrue(part.lowerBound().orElseThrow() > 0.5 * part.compliance());
        assertTrue(part.lowerBound().orElseThrow() < part.compliance());
    }

    @Test
    void whatCannotBeMetIsNamed() {
        String thick = ending(Status.INFEASIBLE, "manufacturing={minMember: 11}; optimize.volumeFraction=0.15")
                .message();
        assertTrue(thick.contains("manufacturing.minMember"), thick);
        String stiff = ending(Status.INFEASIBLE, "optimize={minimize: volume, complianceLimit: 10}")
                .message();
        assertTrue(stiff.contains("proves"), stiff);
    }

    @Test
    void everyMeasureHasItsDerivative() {
        Problem problem = Datasets.problem(
                DATASET,
                Runs.with(
                        BEAM,
                        WEIGHED + "; mesh.box.cells=[12, 6]; constraints={stress: {measure: von-mises, limit: 1},"
                                + " displacement: [{where: {box: [[24, 4], [24, 8]]}, limit: 70}],"
                                + " vibration: {frequency: 0.01}, buckling: {factor: 0.01}}"));
        try (Workers workers = new Workers(1)) {
            Setup setup =
                    Setup.of(problem, new Session(new ThreadsEngine(workers), workers, Checkpoints.NONE, row -> {}));
            SplittableRandom random = new SplittableRandom(1);
            double[] x = random.doubles(72, 0.2, 0.9).toArray();
            double[] way = random.doubles(72, -0.5, 1).toArray();
            List<Measure> measures = Measures.of(setup);
            assertEquals(5, measures.size());
            try (DensityAnalyzer analyzer = new DensityAnalyzer(setup, new double[0])) {
                for (Measure measure : measures) {
                    Measure.Reading reading = measure.read(analyzer.analyze("test", x, 3, 1e-14));
                    double[] factors = random.doubles(reading.ratios().length).toArray();
                    double slope = CaseVectors.dot(reading.gradient().apply(factors), way);
                    double difference = 0;
                    for (double step : new double[] {1e-4, -1e-4}) {
                        double[] moved = IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] + step * way[i])
                                .toArray();
                        double[] ratios = measure.read(analyzer.analyze("test", moved, 3, 1e-14))
                                .ratios();
                        difference += CaseVectors.dot(factors, ratios) / (2 * step);
                    }
                    assertEquals(1, slope / difference, 1e-4, "measure " + measures.indexOf(measure));
                }
            }
        }
    }

    @Test
    void aResumedRunEndsWithTheSamePart() {
        Problem problem = Datasets.problem(DATASET, Runs.with(BEAM, "manufacturing={overhang: {direction: [1, 0]}}"));
        AtOneIteration store = new AtOneIteration();
        Solution whole = Runs.solve(problem, store);
        assertTrue(store.latest().isPresent());
        assertArrayEquals(
                whole.design().amount(), Runs.solve(problem, store).design().amount());
    }

    /** Keeps the driver's state at one iteration of the continuation. */
    private static final class AtOneIteration implements Checkpoints {
        private Optional<Saved> saved = Optional.empty();

        @Override
        public Optional<Saved> latest() {
            return saved;
        }

        @Override
        public boolean due(int iteration) {
            return iteration == 50;
        }

        @Override
        public Draft begin(int iteration, int shards) {
            return new Draft() {
                @Override
                public ShardWriter writer() {
                    throw new IllegalStateException("a part has no state on the shards");
                }

                @Override
                public Saved commit(Map<String, double[]> state) {
                    saved = Optional.of(new Saved(iteration, new HashMap<>(state), shard -> Map.of()));
                    return saved.orElseThrow();
                }
            };
        }
    }
}
