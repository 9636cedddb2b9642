package org.freematerial;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.freematerial.io.Storage;
import org.freematerial.store.problem.Keys;
import org.freematerial.store.problem.ProblemText;
import org.freematerial.store.problem.Specification;
import org.freematerial.store.yaml.KeyValues;

/**
 * A problem that a program builds. It can state all that a problem file can, under the same names and with the same
 * defaults, and passes the same checks when it is used as an {@link Input}. A fault is reported with the line of the
 * program that gave the value.
 *
 * <p>It is immutable, as are its parts: each method gives a changed copy. Numbers are of any type, and choices are a
 * problem file's words.
 */
public final class Spec {
    final Specification stated;

    private Spec(Specification stated) {
        this.stated = stated;
    }

    /** A problem with nothing but its mesh. The names of files are relative to the working folder. */
    public static Spec of(MeshSpec mesh) {
        return new Spec(Specification.empty()).mesh(mesh);
    }

    /** What a problem file or a deck states. The names of files stay relative to it. */
    public static Spec read(String path) {
        return new Spec(ProblemText.read(path, List.of()).specification());
    }

    /** With another mesh. */
    public Spec mesh(MeshSpec mesh) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        mesh.files().forEach((name, content) -> files.put(Storage.resolve(stated.path(), name), content));
        return new Spec(new Specification(stated.path(), fields().map(Keys.MESH, mesh.fields), files));
    }

    /** For reports. */
    public Spec name(String name) {
        return with(fields().with(Keys.NAME, name));
    }

    /** Adds a support. Those that are given replace a deck's. */
    public Spec support(SupportSpec support) {
        return with(fields().add(Keys.SUPPORTS, support.fields));
    }

    /** Adds a load case. Those that are given replace a deck's. */
    public Spec loadCase(CaseSpec loadCase) {
        return with(fields().add(Keys.LOAD_CASES, loadCase.fields));
    }

    /** Adds a lumped mass, in equal parts on the nodes of a region. */
    public Spec mass(Where where, Number total) {
        return with(fields().add(
                        Keys.MASSES,
                        KeyValues.empty().map(Keys.Mass.WHERE, where.fields).number(Keys.Mass.MASS, total)));
    }

    /** What may change. */
    public Spec design(DesignSpec design) {
        return with(fields().map(Keys.DESIGN, design.fields));
    }

    /** The rules that let the design be made. */
    public Spec manufacturing(RuleSpec rules) {
        return with(fields().map(Keys.MANUFACTURING, rules.fields));
    }

    /** Asks for the stiffest design within a budget. */
    public Spec minimizeCompliance(Number volumeFraction) {
        return optimize(goal -> goal.with(Keys.Optimize.MINIMIZE, Keys.Optimize.Objective.COMPLIANCE)
                .number(Keys.Optimize.VOLUME_FRACTION, volumeFraction)
                .without(Keys.Optimize.COMPLIANCE_LIMIT));
    }

    /** Asks for the least material within the limits. */
    public Spec minimizeVolume() {
        return lightest(Keys.Optimize.Objective.VOLUME);
    }

    /** Asks for the least mass within the limits. */
    public Spec minimizeMass() {
        return lightest(Keys.Optimize.Objective.MASS);
    }

    /** For the least volume or mass: the largest combined compliance. */
    public Spec complianceLimit(Number limit) {
        return optimize(goal -> goal.number(Keys.Optimize.COMPLIANCE_LIMIT, limit));
    }

    /** For the least volume or mass: the largest compliance of each load case. */
    public Spec complianceLimit(List<? extends Number> limits) {
        return optimize(goal -> goal.numbers(Keys.Optimize.COMPLIANCE_LIMIT, limits));
    }

    /** How the compliances of the load cases combine: weighted or worst-case. */
    public Spec combine(String combination) {
        return optimize(goal -> goal.word(Keys.Optimize.COMBINE, combination));
    }

    /** The further limits. */
    public Spec constraints(LimitSpec limits) {
        return with(fields().map(Keys.CONSTRAINTS, limits.fields));
    }

    /** How many of the lowest modes an analysis finds. */
    public Spec modes(int buckling, int vibration) {
        return with(fields().map(
                        Keys.MODES,
                        KeyValues.empty().with(Keys.Modes.BUCKLING, buckling).with(Keys.Modes.VIBRATION, vibration)));
    }

    /** How the problem is solved. */
    public Spec solver(SolverSpec solver) {
        return with(fields().map(Keys.SOLVER, solver.fields));
    }

    /** As a problem file, without defaults. It names a mesh from arrays as the file that a result keeps of it. */
    public String toYaml() {
        return stated.toYaml();
    }

    private Spec lightest(Keys.Optimize.Objective objective) {
        return optimize(goal -> goal.with(Keys.Optimize.MINIMIZE, objective).without(Keys.Optimize.VOLUME_FRACTION));
    }

    private Spec optimize(UnaryOperator<KeyValues> change) {
        return with(fields().in(Keys.OPTIMIZE, change));
    }

    private KeyValues fields() {
        return stated.fields();
    }

    private Spec with(KeyValues changed) {
        return new Spec(stated.with(changed));
    }
}
