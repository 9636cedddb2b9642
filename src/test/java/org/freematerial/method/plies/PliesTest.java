package org.freematerial.method.plies;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.freematerial.Datasets;
import org.freematerial.design.PlyBook;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.Workers;
import org.freematerial.method.Checkpoints;
import org.freematerial.method.Solution;
import org.freematerial.method.Status;
import org.freematerial.optimize.Analysis;
import org.freematerial.optimize.Runs;
import org.freematerial.problem.Problem;
import org.freematerial.problem.WantedModes;
import org.freematerial.solve.linear.SolverKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PliesTest {
    private static final String[] PANEL = {"mesh.box.cells=[16,10]", "design.zones=6"};
    private static final String[] PLATE = {"mesh.plate.cells=[9,6]"};

    private static double figure(Solution solution, String name) {
        return Objects.requireNonNull(solution.figures().get(name), name);
    }

    private static PlyBook book(String dataset, String[] changes, Solution solution) {
        return PlyBook.of(Datasets.problem(dataset, changes), solution.fields()).orElseThrow();
    }

    @Test
    void aPanelComesNearItsBoundWithStacksThatKeepTheRules() {
        Solution solution = Runs.ending(Status.FEASIBLE, "plies-panel", PANEL);
        assertEquals(0.03, solution.gap().orElseThrow(), 0.03);
        assertEquals(0.398, solution.volumeFraction().orElseThrow(), 0.002 + 1e-12);
        PlyBook book = book("plies-panel", PANEL, solution);
        assertTrue(book.zones() <= 6);
        for (int zone = 1; zone <= book.zones(); zone++) {
            double[] stack = book.stacking(zone);
            assertEquals(0, stack[0] + stack[1]);
            assertEquals(45, Math.abs(stack[0]));
            for (int ply = 0; ply + 4 < stack.length; ply++) {
                assertTrue(Arrays.stream(stack, ply, ply + 5).distinct().count() > 1);
            }
        }
    }

    /** Navier's series for a hinged orthotropic plate, with D summed here from the written stack. */
    @Test
    void aPlateUnderPressureHasTheFiguresOfLaminationTheory() {
        String[] changes = {
            "mesh.plate.cells=[30,20]", "design.zones=1", "design.angles=[0,90]", "design.bounds={min: 1, max: 2.5}"
        };
        Solution solution = Runs.ending(Status.FEASIBLE, "plies-plate", changes);
        double[] stack = book("plies-plate", changes, solution).stacking(1);
        double scale = 1 / (1 - 0.09 * 10000 / 135000);
        double d11 = 0, d22 = 0, twist = 0;
        for (int ply = 0; ply < stack.length; ply++) {
            double z = 0.125 * (ply - stack.length / 2.0);
            double inertia = (Math.pow(z + 0.125, 3) - Math.pow(z, 3)) / 3;
            d11 += inertia * scale * (stack[ply] == 0 ? 135000 : 10000);
            d22 += inertia * scale * (stack[ply] == 0 ? 10000 : 135000);
            twist += inertia * (scale * 3000 + 2 * 5000);
        }
        double deflection = 0;
        double compliance = 0;
        for (int m = 1; m < 40; m += 2) {
            for (int n = 1; n < 40; n += 2) {
                double a = Math.pow(m * Math.PI / 600, 2), b = Math.pow(n * Math.PI / 400, 2);
                double load = 16 * 0.01 / (Math.PI * Math.PI * m * n);
                double amplitude = load / (d11 * a * a + 2 * twist * a * b + d22 * b * b);
                deflection += amplitude * ((m + n) % 4 == 2 ? 1 : -1);
                compliance += amplitude * load * 600 * 400 / 4;
            }
        }
        assertEquals(90, stack[0], "the outer fibres span the short side");
        assertEquals(1, solution.compliance() / compliance, 0.01);
        assertEquals(1, solution.cases().get(0).maxDisplacement() / deflection, 0.01);
        assertEquals(1.6e-9 * 600 * 400 * 0.125 * stack.length, figure(solution, "mass"), 1e-15);
    }

    /** A strip in tension has one stress, so the ply strains and the criterion can be worked out by hand. */
    @Test
    void plyFailureIsThatOfTheUniformStress() {
        String[] changes = {
            "mesh.box.cells=[4,2]",
            "supports=[{where: {box: [[0,0],[0,1000]]}, fix: [x,z,rx,ry]}, {where: {box: [[0,0],[0,0]]}, fix: [y]}]",
            "loadCases=[{loads: [{where: {box: [[2000,0],[2000,1000]]}, force: [1e6,0,0]}]}]",
            "design.zones=1",
            "design.angles=[0,90]",
            "optimize={minimize: mass}",
            "constraints={stress: {measure: tsai-wu, strengths: {tension: [1500,50], compression: [1200,200], shear: 70}}}"
        };
        Solution solution = Runs.ending(Status.FEASIBLE, "plies-panel", changes);
        double[] stack = book("plies-panel", changes, solution).stacking(1);
        double along = 0.125 * Arrays.stream(stack).filter(angle -> angle == 0).count();
        double across = 0.125 * stack.length - along;
        double scale = 1 / (1 - 0.09 * 10000 / 135000);
        double q11 = scale * 135000, q22 = scale * 10000, q12 = scale * 3000;
        double a11 = along * q11 + across * q22, a22 = along * q22 + across * q11, a12 = (along + across) * q12;
        double strain = 1000 / (a11 - a12 * a12 / a22);
        double lateral = -a12 / a22 * strain;
        // The cross plies fail first. Their stress, scaled up by the ratio, lies on Tsai and Wu's surface.
        double s1 = (q11 * lateral + q12 * strain) / figure(solution, "tsaiWu");
        double s2 = (q12 * lateral + q22 * strain) / figure(solution, "tsaiWu");
        double f11 = 1.0 / (1500 * 1200), f22 = 1.0 / (50 * 200);
        double index = f11 * s1 * s1
                + f22 * s2 * s2
                - Math.sqrt(f11 * f22) * s1 * s2
                + s1 * (1.0 / 1500 - 1.0 / 1200)
                + s2 * (1.0 / 50 - 1.0 / 200);
        assertEquals(strain, figure(solution, "plyStrain"), 1e-9);
        assertEquals(1, index, 1e-6);
        assertEquals(0.92, figure(solution, "tsaiWu"), 0.08);
    }

    @Test
    void noBookBeatsTheBoundInBendingAndRowsAreUpperBounds() {
        Problem problem = Datasets.problem("plies-plate", PLATE);
        double bound =
                Runs.ending(Status.FEASIBLE, "plies-plate", PLATE).lowerBound().orElseThrow();
        Shell shell = Shell.of(problem);
        Catalogue catalogue = PlyRun.catalogue(shell);
        Laminate[] all = catalogue.stacked(Guide.even(shell.stock(), catalogue.deepest()));
        SplittableRandom random = new SplittableRandom(1);
        Laminate[][] designs = new Laminate[2][shell.size()];
        for (Laminate[] laid : designs) {
            Arrays.setAll(laid, e -> all[random.nextInt(catalogue.start(catalogue.levelUpTo(4.2) + 1))]);
        }
        try (Workers workers = new Workers(1)) {
            BookTrial first = new BookTrial(shell, designs[0], BookTrial.Care.STEP, workers);
            double second = new BookTrial(shell, designs[1], BookTrial.Care.RESULT, workers).compliance();
            assertEquals(1, new BookTrial(shell, designs[1], BookTrial.Care.STEP, workers).compliance() / second, 1e-8);
            assertTrue(bound < second);
            Row row = LaminateApproximation.of(first, workers).get(0);
            assertEquals(0, row.constant(), 1e-4, "the elements hold all the energy");
            assertTrue(row.value(designs[1]) * first.compliance() >= second);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            optimize={minimize: mass};constraints={displacement: [{where: {set: surface}, limit: 3}]} | displacementRatio
            optimize={minimize: mass};constraints={strain: {limit: 0.001}}                           | plyStrainRatio
            """)
    void theLightestBookUsesUpItsLimit(String changes, String ratio) {
        Solution solution = Runs.ending(Status.FEASIBLE, "plies-plate", Runs.with(PLATE, changes));
        assertEquals(0.95, figure(solution, ratio), 0.05);
    }

    @Test
    void aWingMeetsItsLimitsByAnAnalysisOfItsOwnSections() {
        String[] changes = {"design.zones=[{set: PCOMP-1}, {set: PCOMP-2}]"};
        Solution solution = Runs.ending(Status.FEASIBLE, "wing-box", changes);
        PlyBook book = book("wing-box", changes, solution);
        assertEquals(3, book.zones());
        try (Workers workers = new Workers(2)) {
            Structure real = Structure.of(book.model(Datasets.problem("wing-box", changes)));
            Solution fresh = Analysis.run(real, SolverKind.AUTO, new WantedModes(1, 1, 0), workers);
            for (String name : List.of("mass", "frequency", "bucklingFactor")) {
                assertEquals(1, figure(solution, name) / figure(fresh, name), 1e-7, name);
            }
            assertTrue(figure(fresh, "frequency") >= 20 && figure(fresh, "bucklingFactor") >= 1.5);
            assertEquals(1.03, Math.min(figure(fresh, "frequency") / 20, figure(fresh, "bucklingFactor") / 1.5), 0.03);
        }
    }

    /** Keeps the checkpoint of every iteration in memory, and resumes from one if it is given. */
    private record Shelf(Optional<Saved> latest, List<Saved> all) implements Checkpoints {
        @Override
        public boolean due(int iteration) {
            return true;
        }

        @Override
        public Draft begin(int iteration, int shards) {
            return new Draft() {
                @Override
                public ShardWriter writer() {
                    return (shard, state) -> {};
                }

                @Override
                public Saved commit(Map<String, double[]> driverState) {
                    all.add(new Saved(iteration, driverState, shard -> Map.of()));
                    return all.get(all.size() - 1);
                }
            };
        }
    }

    @Test
    void aRunThatResumesWhileSizingOrStackingEndsWithTheSameBook() {
        Problem problem = Datasets.problem(
                "plies-plate",
                "mesh.plate.cells=[6,4]",
                "optimize={minimize: mass}",
                "constraints={vibration: {frequency: 90}}");
        Shelf shelf = new Shelf(Optional.empty(), new ArrayList<>());
        Solution whole = Runs.solve(problem, shelf);
        assertEquals(List.of(), Runs.faults(problem, whole));
        assertTrue(whole.lowerBound().orElseThrow() > 2.0 / 6, "the mode proves more than the least gauge");
        assertTrue(whole.gap().orElseThrow() > 0);
        for (int place : new int[] {2, shelf.all.size() - 2}) {
            Solution resumed = Runs.solve(problem, new Shelf(Optional.of(shelf.all.get(place)), new ArrayList<>()));
            assertEquals(whole.iterations(), resumed.iterations());
            assertEquals(whole.compliance(), resumed.compliance());
        }
    }

    @Test
    void aLimitThatNoBookMeetsIsNamed() {
        Solution solution = Runs.ending(
                Status.INFEASIBLE,
                "plies-plate",
                Runs.with(PLATE, "optimize={minimize: mass};constraints={strain: {limit: 1e-5}}"));
        assertTrue(solution.message().contains("the ply strain of element"), solution.message());
    }

    @Test
    void theVerificationRejectsAnotherBook() {
        Problem problem = Datasets.problem("plies-plate", PLATE);
        Solution solution = Runs.solve(problem, Checkpoints.NONE);
        double[] plies = solution.fields().stream()
                .filter(field -> field.name().equals(PlyBook.PLIES))
                .findFirst()
                .orElseThrow()
                .values();
        Arrays.setAll(plies, k -> plies[k] == 4 ? 1 : plies[k]);
        assertFalse(Runs.faults(problem, solution).isEmpty());
    }

    /** In its plane, a sheet has the optimum of the plane model. */
    @Test
    void aSheetInItsPlaneIsSizedToItsBound() {
        String[] changes = {
            "mesh={plate: {size: [2000,1000], cells: [16,10]}}",
            "design={model: vts, material: {young: 70000, poisson: 0.3}, bounds: {min: 1, max: 10}}",
            "manufacturing={}"
        };
        Solution solution = Runs.ending(Status.OPTIMAL, "plies-panel", changes);
        assertArrayEquals(
                new double[] {0, 0.4},
                new double[] {
                    solution.gap().orElseThrow(), solution.volumeFraction().orElseThrow()
                },
                1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            design.ply.poisson=4                  | positive definite
            design.bounds={min: 0.25, max: 0.75}  | Raise design.bounds.max to 1.00000 or more, which is 8 plies
            manufacturing.maxRun=1                | no symmetric, balanced stack
            optimize.volumeFraction=0.16;design.bounds.min=0.2 | the thinnest stack within the rules
            design.axis=[0,0,1]                   | is normal to element
            """)
    void badInputIsRefusedWithItsCause(String changes, String cause) {
        String message = assertThrows(
                        InputException.class,
                        () -> Runs.solve(Datasets.problem("plies-plate", Runs.with(PLATE, changes)), Checkpoints.NONE))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
