package org.freematerial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.io.Sources;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.problem.ProblemReader;
import org.freematerial.store.yaml.Group;
import org.freematerial.store.yaml.Key;
import org.freematerial.store.yaml.Value;
import org.freematerial.store.yaml.YamlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpecTest {
    private static final Options THREADS = Options.defaults().engine("threads").threads(1);
    private static final int LONG = 6;
    private static final int HIGH = 3;

    @TempDir
    Path folder;

    /** The box of 2 by 1, with its nodes by rows. */
    private static MeshSpec arrays(double length) {
        double[] xy = new double[2 * (LONG + 1) * (HIGH + 1)];
        for (int node = 0; node < xy.length / 2; node++) {
            int row = node / (LONG + 1);
            xy[2 * node] = length * (node % (LONG + 1)) / LONG;
            xy[2 * node + 1] = (double) row / HIGH;
        }
        ByteBuffer quads = ByteBuffer.allocate(16 * LONG * HIGH).order(ByteOrder.LITTLE_ENDIAN);
        for (int element = 0; element < LONG * HIGH; element++) {
            int first = element + element / LONG;
            quads.putInt(first).putInt(first + 1).putInt(first + LONG + 2).putInt(first + LONG + 1);
        }
        return MeshSpec.nodes(2, xy)
                .elements("quad4", quads.array())
                .nodeSet("wall", column(0))
                .nodeSet("tip", column(LONG))
                .elementSet("corner", List.of(0));
    }

    private static List<Integer> column(int at) {
        return IntStream.rangeClosed(0, HIGH)
                .mapToObj(row -> at + row * (LONG + 1))
                .toList();
    }

    private static Spec beam(MeshSpec mesh, Where wall, Where tip, Where corner) {
        return Spec.of(mesh)
                .support(SupportSpec.fix(wall, "x y"))
                .loadCase(CaseSpec.named("tip").force(tip, List.of(0, -1)).pressure(tip, 0.5))
                .design(DesignSpec.of("density")
                        .material(MaterialSpec.of(1, 0.3))
                        .passive(corner))
                .minimizeCompliance(0.4)
                .solver(new SolverSpec().tolerance(1e-7));
    }

    private static Spec fromArrays(double length) {
        return beam(arrays(length), Where.set("wall"), Where.set("tip"), Where.set("corner"));
    }

    private static Spec fromBox() {
        return beam(
                MeshSpec.box(List.of(2, 1), List.of(LONG, HIGH)),
                Where.box(List.of(0, 0), List.of(0, 1)),
                Where.box(List.of(2, 0), List.of(2, 1)),
                Where.box(List.of(0, 0), List.of(0.3, 0.3)));
    }

    private String out(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void arraysAGeneratorAndTheWrittenFileGiveOneOptimum() throws IOException {
        double compliance =
                Fmo.solve(Input.of(fromArrays(2)), out("arrays"), THREADS).compliance();
        assertEquals(1, Fmo.solve(Input.of(fromBox()), out("box"), THREADS).compliance() / compliance, 1e-6);
        String file =
                Files.writeString(folder.resolve("p.yaml"), fromBox().toYaml()).toString();
        assertEquals(1, Fmo.solve(Input.of(file), out("file"), THREADS).compliance() / compliance, 1e-6);
        assertEquals(fromBox().toYaml(), Spec.read(file).toYaml());
        assertTrue(Fmo.verify(out("arrays"), THREADS).accepted());
        assertTrue(Files.size(Path.of(Fmo.report(out("arrays")))) > 0);
    }

    @Test
    void aRunFromArraysIsResumedWithTheSameMeshAlone() {
        Input input = Input.of(fromArrays(2));
        Result first = Fmo.solve(input.set("solver.maxIterations=3"), out("run"), THREADS.checkpointEvery(1));
        assertEquals("iteration-limit", first.status());
        assertRefused(() -> Fmo.solve(Input.of(fromArrays(3)), out("run"), THREADS.resume(true)), "has changed");
        assertTrue(Fmo.solve(input, out("run"), THREADS.resume(true)).solved());
    }

    @Test
    void aProblemFromArraysIsSwept() {
        List<SweepCase> cases =
                Fmo.sweep(Input.of(fromArrays(2)), new Cases().vary("loadCases.tip.scale=1,2"), out("sweep"), THREADS);
        double[] compliances = cases.stream()
                .mapToDouble(each -> Result.read(each.folder()).compliance())
                .toArray();
        assertEquals(4, compliances[1] / compliances[0], 1e-5);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void theNodesOfAnElementKeepTheirOrder(ElementType type) {
        double[] xyz = IntStream.range(0, 3 * type.nodes())
                .mapToDouble(at -> at % 3 < type.dimension() ? type.referenceCoordinate(at / 3, at % 3) : 0)
                .toArray();
        MeshSpec given = MeshSpec.nodes(3, xyz)
                .elements(type.name(), IntStream.range(0, type.nodes()).toArray());
        Mesh mesh = new ProblemReader(Input.of(Spec.of(given)).read(), new Sources(), note -> {})
                .model()
                .mesh();
        double[] read = new double[xyz.length];
        mesh.gather(0, read);
        assertArrayEquals(xyz, read);
    }

    private static void assertRefused(Executable use, String words) {
        String message = String.valueOf(assertThrows(InputException.class, use).getMessage());
        assertTrue(message.contains(words), message);
    }

    @Test
    void aFaultNamesTheLineThatGaveTheValue() {
        int line = new Throwable().getStackTrace()[0].getLineNumber() + 1;
        Spec faulty = fromBox().minimizeCompliance(30);
        assertRefused(
                () -> Fmo.solve(Input.of(faulty), out("none"), THREADS),
                "SpecTest.java, line " + line + ": optimize.volumeFraction 30.0 is impossible");
        assertRefused(() -> fromBox().minimizeCompliance(Double.NaN).toYaml(), "cannot be 'NaN'");
        assertRefused(() -> fromBox().design(DesignSpec.of("solid")).toYaml(), "one of fmo");
        assertRefused(() -> arrays(2).elements("QUAD4", new int[] {0, 1, 2, 28}), "no node of index 28");
        assertRefused(() -> arrays(2).elements("QUAD4", new int[] {0, 1, 2}), "Give 4 for each");
        assertRefused(() -> arrays(2).elements("TET4", new int[] {0, 1, 2, 3}), "mixes");
        assertRefused(() -> arrays(2).elementSet("Wall", List.of(0)), "already");
        assertRefused(() -> MeshSpec.nodes(2, new double[] {0, Double.NaN}), "finite");
        assertRefused(() -> Spec.of(MeshSpec.nodes(2, new byte[16])), "no elements");
        assertRefused(() -> MeshSpec.file("a.msh").nodeSet("a", List.of(0)), "MeshSpec.nodes");
    }

    @Test
    void neitherAChangeNorAUseChangesASpec() {
        Spec spec = fromBox();
        String before = spec.toYaml();
        spec.loadCase(CaseSpec.named("other")).minimizeVolume().combine("worst-case");
        Fmo.inspect(Input.of(spec).set("loadCases.tip.scale=2"));
        assertEquals(before, spec.toYaml());
    }

    @Test
    void everyKeyOfAProblemFileCanBeBuilt() {
        Set<Key<?>> missing = Collections.newSetFromMap(new IdentityHashMap<>());
        declared(Keys.FILE, missing);
        missing.remove(Keys.FORMAT);
        Spec full = withEveryKey();
        List<Integer> two = List.of(1, 1);
        for (MeshSpec mesh : List.of(
                MeshSpec.file("a.inp").dialect("abaqus").skip(List.of("A")).remove(Where.set("a")),
                MeshSpec.voxels("a.stl", 1),
                MeshSpec.box(two, two),
                MeshSpec.plate(two, two),
                MeshSpec.cylinder(1, 1, two),
                MeshSpec.cylindricalCap(1, 1, 1, two),
                MeshSpec.sphericalCap(1, two, two),
                MeshSpec.boxBeam(List.of(1, 1, 1), List.of(1, 1, 1), 1, 0))) {
            strikeOut(full.mesh(mesh), missing);
        }
        strikeOut(full.minimizeCompliance(0.5).constraints(new LimitSpec().eigenvalue(1)), missing);
        assertEquals(List.of(), missing.stream().map(Key::name).toList());
    }

    private static void declared(Group group, Set<Key<?>> keys) {
        for (Key<?> key : group.keys()) {
            keys.add(key);
            key.type().group().ifPresent(inner -> declared(inner, keys));
        }
    }

    private static void strikeOut(Spec spec, Set<Key<?>> missing) {
        Keys.FILE
                .read(new Value(YamlReader.document(spec.toYaml(), "p.yaml"), ""))
                .walk((group, block) -> group.keys().stream().filter(block::has).forEach(missing::remove));
    }

    private static Spec withEveryKey() {
        List<Integer> x = List.of(1, 0, 0);
        Where ball = Where.sphere(x, 1);
        MaterialSpec steel = MaterialSpec.of(1, 0).density(1).expansion(1);
        SupportSpec moved = SupportSpec.move(Where.stl("a.stl"), "x", 1);
        for (String motion : List.of("y", "z", "rx", "ry", "rz")) {
            moved = moved.move(motion, 1);
        }
        return fromBox()
                .name("all")
                .mass(Where.cylinder(x, List.of(0, 0, 0), 1), 1)
                .loadCase(CaseSpec.named("b")
                        .weight(1)
                        .scale(2)
                        .moment(ball, x)
                        .gravity(x)
                        .temperature(1)
                        .supports(List.of(moved))
                        .inertiaRelief(true))
                .design(DesignSpec.of("plies")
                        .material(steel)
                        .material(ball, steel)
                        .min(1)
                        .max(2)
                        .boundsOn("trace")
                        .boundsBy("section")
                        .skin(ball, 1, steel)
                        .thickness(1)
                        .layers(List.of(1, 2))
                        .massDensity(1)
                        .selfWeight("follows")
                        .ply(1, 1, 1, 0)
                        .plyShear(1, 1)
                        .plyThickness(1)
                        .plyDensity(1)
                        .angles(List.of(0, 90))
                        .axis(x)
                        .zones(List.of(ball)))
                .manufacturing(new RuleSpec()
                        .minMember(1)
                        .symmetry(x, x)
                        .extrusion(x)
                        .draw(x, 2)
                        .overhang(x, 45)
                        .minShare(0.1)
                        .maxRun(3))
                .minimizeMass()
                .complianceLimit(List.of(1, 2))
                .combine("worst-case")
                .constraints(new LimitSpec()
                        .stress("norm", 1)
                        .relativeStress("norm", 1)
                        .strengths(List.of(1), List.of(1), List.of(1))
                        .stressAt("element")
                        .stressRelaxation(1)
                        .strain(1)
                        .shearStrain(1)
                        .displacement(ball, 1, x, List.of("b"))
                        .buckling(1)
                        .frequency(1))
                .modes(1, 1)
                .solver(new SolverSpec()
                        .tolerance(0.1)
                        .maxIterations(1)
                        .linear("direct")
                        .placement("driver")
                        .method("auto")
                        .formulation("sand")
                        .direction("nt")
                        .barrier("geometric")
                        .centering(0.5)
                        .lineSearch("none")
                        .stressTreatment("direct")
                        .thickness("direct")
                        .aggregation(1)
                        .preconditioner("exact")
                        .inner("newton"));
    }
}
