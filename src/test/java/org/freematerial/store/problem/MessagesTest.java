package org.freematerial.store.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Sources;
import org.freematerial.problem.Problem;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Remedies work, guesses are close, notes are true, and no setting ends in anything but a problem or a message. */
class MessagesTest {
    private static String refusal(String settings) {
        return String.valueOf(assertThrows(InputException.class, () -> Problems.problem(settings))
                .getMessage());
    }

    /** The last column has each way out that the remedy offers, parted by OR. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            solver.inner=newton | . Remove the key. | solver.inner=null
            solver.stressTreatment=direct | Set solver.method to that, or remove | solver.method=sequential-convex OR solver.stressTreatment=null
            solver={linear: sdc, direction: aho} | auto or direct, or solver.direction nt or hkm. | solver.linear=auto OR solver.linear=direct OR solver.direction=nt OR solver.direction=hkm
            solver={linear: sdc-saddle, direction: aho} | auto or direct. | solver.linear=auto OR solver.linear=direct
            solver.centering=0.3 | Remove it, or set solver.barrier to proportional or geometric. | solver.centering=null OR solver.barrier=proportional OR solver.barrier=geometric
            solver.centering=0.3; constraints.stress.limit=9 | Remove it. | solver.centering=null
            solver={method: interior-point, linear: sdc}; constraints.stress.limit=9 | Use auto or direct, or solver.method sequential-convex. | solver.linear=auto OR solver.linear=direct OR solver.method=sequential-convex
            STEEL; design.model=vts; LIGHTEST; constraints.stress={limit: 9, relaxation: 0.1}; solver.linear=sdc | Use auto or direct. | solver.linear=auto OR solver.linear=direct
            constraints.stress={limit: 9, relaxation: 0.1} | Remove the relaxation, or ask for the least volume of vts | constraints.stress.relaxation=null OR STEEL; design.model=vts; LIGHTEST
            constraints.buckling.factor=2; solver.linear=multigrid | Use auto or direct. | solver.linear=direct
            STEEL; design.model=density; constraints.buckling.factor=2; solver={linear: multigrid, method: augmented-lagrangian} | or solver.method sequential-convex. | solver.method=sequential-convex OR solver.method=auto
            solver.method=augmented-lagrangian | auto or interior-point or sequential-convex. | solver.method=auto OR solver.method=interior-point OR solver.method=sequential-convex
            constraints.stress.strengths={tension: 1, compression: 1, shear: 1} | Give limit in its place, or use that measure | constraints.stress={limit: 1} OR constraints.stress.measure=tsai-wu
            constraints.vibration={frequency: 1, eigenvalue: 1} | Give frequency alone | constraints.vibration.eigenvalue=null
            optimize.minimize=volume | --set optimize.complianceLimit=NUMBER | optimize.complianceLimit=9
            optimize={minimize: volume, volumeFraction: 0.3} | in place of volumeFraction, or change optimize.minimize | optimize={minimize: volume, complianceLimit: 9} OR optimize.minimize=compliance
            optimize={minimize: mass, complianceLimit: 9} | design.material with young, poisson and density. | STEEL
            optimize={minimize: volume, complianceLimit: [1, 2]} | one for the combined compliance, or one for each | optimize.complianceLimit=1 OR SECOND
            optimize.volumeFraction=1e-5 | in that range, or a lower design.bounds.min | optimize.volumeFraction=0.1 OR design.bounds.min=1e-6
            design.bounds=null | design.bounds.max, or design.material | design.bounds.max=1 OR STEEL
            design.model=density | design.material with young and poisson | STEEL
            design.layers=2 | Remove the key | design.layers=null
            design.bounds.by=section | Remove the key | design.bounds.by=null
            STEEL; design.model=part; design.bounds.min=0.1 | Remove the key | design.bounds.min=null
            STEEL; design.model=part; constraints.stress.relative=0.5 | {measure: von-mises, limit: NUMBER} | constraints.stress={measure: von-mises, limit: 1}
            STEEL; design.model=part; solver.direction=hkm | Remove the key | solver.direction=null
            manufacturing.minMember=1 | Remove the key | manufacturing.minMember=null
            supports.0.fix=all; loadCases.0.loads.0.force=[0, -1, 1] | two components, or make the model a plate with design.model: laminate and design.thickness | loadCases.0.loads.0.force=[0, -1] OR design.model=laminate; design.thickness=0.1
            loadCases.0.loads.1={temperature: 5} | design.material with young, poisson and expansion | loadCases.0.loads.1=null
            constraints.displacement=[{where: {box: [[2, 0], [2, 1]]}, limit: 1, loadCases: [top]}] | any of tip | constraints.displacement.0.loadCases=[tip]
            supports.0.move.rz=1 | Move any of x, y. | supports.0.move={x: 0} OR supports.0.move={y: 0}
            loadCases.tip.scale=1e100 | compliance of about 1e199, beyond | loadCases.tip.scale=1e10
            loadCases.tip.scale=1e-100 | nearer to 1 | loadCases.tip.scale=1e-10
            STEEL; loadCases.0.loads.1={gravity: [0, -1]}; design.selfWeight=follows | Remove the key | design.selfWeight=null
            PLATE; PLY; design.angles=[0, 30] | Add -30.0 | design.angles=[0, 30, -30]
            PLATE; PLY; manufacturing.minShare=0.3 | at most 0.25, or fewer design.angles | manufacturing.minShare=0.25 OR design.angles=[0, 90]
            PLATE; PLY; design.ply.poisson=4 | root of e1 / e2, 3.16 | design.ply.poisson=3.1
            PLATE; PLY; constraints.stress={limit: 5} | {measure: tsai-wu, strengths: | constraints.stress={measure: tsai-wu, strengths: {tension: [9, 1], compression: [8, 2], shear: 1}}
            PLATE; PLY; design.bounds=null | Give the largest thickness | design.bounds.max=1
            STEEL; PLATE; mesh={plate: {size: [2, 1], cells: [4, 2]}}; design.thickness=0.1; design.model=fmo | Use laminate, plies or vts | design.model=laminate OR design.model=vts OR design.material=null; PLY
            SOLID; design.model=laminate; STEEL | Use fmo, vts or density | design.model=fmo OR design.model=vts OR design.model=density
            """)
    void eachRemedyThatIsOfferedWorks(String fault, String remedy, String applied) {
        String message = refusal(fault);
        assertTrue(message.contains(remedy), message);
        for (String way : applied.split(" OR ", -1)) {
            assertTrue(Problems.problem(fault + ";" + way).structure().freeDofs() > 0);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            optimize.volfrac, volumeFraction
            optimize.volume_fraction, volumeFraction
            optimize.minimise, minimize
            solver.tol, tolerance
            desing, design
            loadcase, loadCases
            design.materail, material
            design.material.youngsModulus, young
            optimize.banana,
            author,
            units,
            mesh.order,
            solver.threads,
            design.material.e,
            design.bounds.mean,
            supports.0.foo,
            """)
    void onlyACloseKeyIsSuggested(String typed, String meant) {
        String message = refusal(typed + "=1");
        assertTrue(message.contains("unknown key"), message);
        assertEquals(meant != null, message.contains("Did you mean"), message);
        assertTrue(meant == null || message.contains("Did you mean '" + meant + "'"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            STEEL; design.model=density; constraints.stress.limit=9 | not the metal's | design.model=vts
            STEEL; loadCases.0.loads.1={gravity: [0, -1]} | do not follow the design | design.model=part
            design.bounds=null; STEEL; design.materials=[{where: {box: [[0, 0], [1, 1]]}, material: {young: 25, poisson: 0.3}}] | 4.0 times the amount of its own | design.bounds.by=section
            STEEL; design.materials=[{where: {box: [[0, 0], [1, 1]]}, material: {young: 100, poisson: 0.3, density: 5}}]; constraints.vibration.frequency=0.01 | that of the first | design.massDensity=1
            optimize.combine=worst-case | combine has no effect with one load case | SECOND
            SECOND; loadCases.pull.weight=3; optimize.combine=worst-case | weights of the load cases have no effect | optimize.combine=weighted
            SECOND; LIGHTEST; optimize.combine=worst-case; constraints.stress.limit=9 | combine has no effect on the design | optimize.complianceLimit=9
            modes.vibration=2 | modes has no effect | modes=null
            design.selfWeight=fixed | selfWeight has no effect | design.selfWeight=null
            STEEL; design.bounds.by=section | by has no effect | design.bounds.by=null
            STEEL; design.material.expansion=1e-5 | expansion has no effect | design.material.expansion=null
            solver={method: sequential-convex, stressTreatment: direct} | stressTreatment has no effect | constraints.stress.limit=9
            """)
    void aNoteStandsUntilItsCauseIsGone(String settings, String note, String change) {
        assertTrue(Problems.notes(settings).contains(note), Problems.notes(settings));
        assertEquals("", Problems.notes(settings + ";" + change));
    }

    private static String shortOfMemory(String settings, MemoryLimit limit) {
        return String.valueOf(assertThrows(
                        InputException.class,
                        () -> Problems.reader(settings, note -> {}).problem(limit))
                .getMessage());
    }

    @Test
    void aLackOfMemoryIsPutDownToItsCause() {
        String block = "SOLID; mesh.box.cells=[12, 6, 6];";
        StringBuilder cases = new StringBuilder("SOLID; mesh.box.cells=[20, 10, 10];");
        for (int index = 1; index < 12; index++) {
            cases.append("loadCases." + index + "={loads: [{gravity: [1, " + index + ", 0]}]};");
        }
        assertTrue(Problems.problem(block).convex());
        assertTrue(refusal("SOLID; mesh.box.cells=[40, 20, 20]").contains("the mesh is too large"));
        String many = refusal(cases.toString());
        Matcher most = Pattern.compile("load cases are too many.*at most (\\d+) load case")
                .matcher(many);
        assertTrue(most.find(), many);
        int allowed = Integer.parseInt(most.group(1));
        assertEquals(
                allowed,
                Problems.problem(cases + ("loadCases." + allowed + "=null;").repeat(12 - allowed))
                        .structure()
                        .cases());

        String buckling = refusal(block + "constraints.buckling.factor=2");
        assertTrue(buckling.contains("the limits need too much memory"), buckling);
        assertFalse(buckling.contains("sequential-convex"), buckling);
        Matcher heap = Pattern.compile("-Xmx(\\d+)m").matcher(buckling);
        assertTrue(heap.find(), buckling);
        MemoryLimit larger = new MemoryLimit(Long.parseLong(heap.group(1)) << 20, true);
        assertTrue(Problems.reader(block + "constraints.buckling.factor=2", note -> {})
                .problem(larger)
                .limited());

        String sized = block + "constraints.buckling.factor=2; STEEL; design.model=density;";
        assertTrue(Problems.notes(sized).contains("so the method is sequential-convex"));
        assertTrue(refusal(sized + "solver.method=augmented-lagrangian").contains("method: sequential-convex"));

        String stress = block + "constraints.stress.limit=1; solver.method=interior-point;";
        MemoryLimit tight = new MemoryLimit(80L << 20, true);
        assertTrue(shortOfMemory(stress, tight).contains("solver={method: sequential-convex}"));
        assertTrue(Problems.reader(stress + "solver={method: sequential-convex}", note -> {})
                .problem(tight)
                .limited());
        assertTrue(Problems.reader(stress, note -> {}).stored(tight).limited());
    }

    private static final List<String> VALUES = List.of(
            "0",
            "1",
            "-1",
            "2",
            "0.5",
            "1e100",
            "1e-100",
            "2147483647",
            "x",
            "null",
            "[]",
            "{}",
            "[[]]",
            "[{}]",
            "[0]",
            "[0, 0]",
            "[1, 1]",
            "[0, 0, 1]",
            "[1e100, -1e100, 1e-100]",
            "[tip]",
            "all",
            "true",
            "a.stl",
            "a.inp",
            "'/'",
            "'s3:'",
            "'a://['",
            "{set: a}",
            "{box: [[0, 0], [1, 1]]}",
            "{box: [[0, 0, 0], [2, 0, 1]]}",
            "[{box: [[0, 0], [1, 1]]}]",
            "{sphere: {center: [1, 1, 0], radius: 0.6}}",
            "{cylinder: {from: [0, 0, 0], to: [2, 0, 0], radius: 0.6}}",
            "{young: 1, poisson: 0.5}",
            "part",
            "plies",
            "laminate",
            "vts",
            "density",
            "mass",
            "section",
            "follows",
            "tsai-wu");

    private static final List<String> BASES = List.of(
            "STEEL",
            "STEEL; SECOND; design.passive=[{where: {box: [[0, 0], [0, 1]]}}]; design.materials=[{where: {box: [[1, 0], [2, 1]]}, material: {young: 1, poisson: 0}}]",
            "STEEL; SOLID; design.model=part; design.bounds=null; manufacturing={symmetry: [{normal: [0, 0, 1]}], draw: {direction: [0, 1, 0]}, overhang: {direction: [0, 1, 0]}}",
            "PLATE; PLY; constraints={strain: {limit: 1}, stress: {strengths: {tension: 1, compression: 1, shear: 1}}}",
            "STEEL; PLATE; mesh={cylinder: {radius: 1, length: 2, cells: [2, 4]}}; supports.0.where={box: [[0, -1, -1], [0, 1, 1]]}; design.thickness=0.1",
            "STEEL; LIGHTEST; masses=[{where: {box: [[2, 0], [2, 1]]}, mass: 1}]; constraints={vibration: {frequency: 1}, stress: {limit: 1}, displacement: [{where: {box: [[2, 0], [2, 1]]}, limit: 1}]}");

    private static void paths(Group group, String prefix, List<String> paths) {
        for (Key<?> key : group.keys()) {
            paths.add(prefix + key.name());
            String step = key.type() instanceof Group ? "." : ".0.";
            key.type()
                    .group()
                    .filter(inner -> !inner.equals(Keys.Region.KEYS))
                    .ifPresent(inner -> paths(inner, prefix + key.name() + step, paths));
        }
    }

    @Test
    void anyValueOfAnyKeyEndsInAProblemOrAMessage() {
        List<String> paths = new ArrayList<>();
        paths(Keys.FILE, "", paths);
        Random random = new Random(5);
        Map<String, String> crashes = new TreeMap<>();
        int accepted = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", 600); trial++) {
            String settings = BASES.get(trial % BASES.size()) + ";" + paths.get(random.nextInt(paths.size())) + "="
                    + VALUES.get(random.nextInt(VALUES.size()));
            for (Runnable use : List.<Runnable>of(
                    () -> readTwice(settings),
                    () -> Problems.reader(settings, note -> {}).analyzable(Problems.LIMIT),
                    () -> Description.of(Problems.text(settings)).toJson())) {
                try {
                    use.run();
                    accepted++;
                } catch (InputException refused) {
                    assertFalse(String.valueOf(refused.getMessage()).contains("org.freematerial"), settings);
                } catch (RuntimeException | AssertionError crash) {
                    crashes.putIfAbsent(
                            crash.getClass().getSimpleName() + " at " + crash.getStackTrace()[0],
                            settings + " " + crash);
                }
            }
        }
        assertEquals(Map.of(), crashes);
        assertTrue(accepted > 0);
    }

    /** The problem.yaml of a result states the same problem again. */
    private static void readTwice(String settings) {
        ProblemReader first = Problems.reader(settings, note -> {});
        Problem problem = first.problem(Problems.LIMIT);
        String yaml = first.yaml("");
        ProblemReader second = new ProblemReader(new ProblemText("p.yaml", yaml, List.of()), new Sources(), note -> {});
        try {
            assertEquals(
                    problem.design().max(),
                    second.problem(Problems.LIMIT).design().max());
        } catch (InputException refused) {
            throw new AssertionError(refused);
        }
        assertEquals(yaml, second.yaml(""));
    }
}
