package org.freematerial.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freematerial.design.Design;
import org.freematerial.design.PlyBook;
import org.freematerial.design.Stock;
import org.freematerial.fem.Material;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.fem.shell.ShellFrame;
import org.freematerial.linalg.small.Square;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.problem.DesignModel;
import org.freematerial.problem.Problem;
import org.freematerial.store.result.Run;

/** Turns a design into the sections and materials that have its stiffness and its mass. */
final class RealSections {
    private final Problem problem;
    private final Model model;
    private final Design design;
    private final double[] unitMasses;

    private RealSections(Problem problem, Design design) {
        this.problem = problem;
        this.design = design;
        model = problem.structure().model();
        unitMasses = problem.unitMasses();
    }

    /** The run's model with these sections. */
    static Model of(Run run) {
        if (run.problem().isEmpty()) {
            return run.structure().model();
        }
        Problem problem = run.problem().get();
        Design design = run.solution().design();
        if (problem.design().model() == DesignModel.PLIES) {
            return PlyBook.of(problem, run.solution().fields()).orElseThrow().model(problem);
        }
        return problem.design()
                .plies()
                .map(sheet -> new Stock(sheet).sized(run.structure().model(), design))
                .orElseGet(() -> new RealSections(problem, design).build());
    }

    private Model build() {
        record Kind(int section, double amount, int element) {}
        Map<Kind, Integer> numbers = new HashMap<>();
        List<Section> sections = new ArrayList<>();
        int[] sectionOf = new int[model.mesh().elements()];
        boolean scaled = problem.design().model() != DesignModel.FMO && model.kind() != Model.Kind.SHELL;
        for (int element = 0; element < sectionOf.length; element++) {
            boolean passive = design.passive()[element];
            Kind kind = new Kind(
                    model.sectionOf()[element],
                    passive ? -1 : design.amount()[element * design.layers()],
                    passive || scaled ? -1 : element);
            if (numbers.putIfAbsent(kind, sections.size()) == null) {
                sections.add(passive ? model.section(element) : designed(element));
            }
            sectionOf[element] = numbers.getOrDefault(kind, 0);
        }
        return model.withSections(model.kind(), sections, sectionOf).withFormulations(List.of());
    }

    private Section designed(int element) {
        Section own = model.section(element);
        double[] expansion =
                own.materials().stream().findFirst().map(Material::expansion).orElse(new double[0]);
        if (own instanceof Section.Shell shell) {
            return layered(element, shell, expansion);
        }
        double density = unitMasses[element] * design.amount()[element];
        Material material = new Material("design", tensor(element), density).withExpansion(expansion);
        return new Section.Continuum(
                own.origin(), own.thickness(), ((Section.Continuum) own).planeStrain(), Optional.of(material));
    }

    /** Free layers are given in the element's frame. They shear alike, so each gets the mean of their moduli. */
    private Section layered(int element, Section.Shell shell, double[] expansion) {
        double[] shear = new double[4];
        double[] own = new double[4];
        for (int layer = 0; layer < design.layers(); layer++) {
            // The design's tensor acts on tensor strains, and so is four times the moduli.
            double share = problem.design().layerFractions()[layer] / 4;
            Square.unpack(2, share, design.shear(), 3 * (element * design.layers() + layer), own, 0);
            Arrays.setAll(shear, k -> shear[k] + own[k]);
        }
        List<Section.Ply> layers = new ArrayList<>();
        for (int layer = 0; layer < design.layers(); layer++) {
            int cell = element * design.layers() + layer;
            double thickness = problem.design().layerFractions()[layer] * shell.thickness();
            double density = unitMasses[element] * design.amount()[cell] / thickness;
            layers.add(new Section.Ply(new Material("design", tensor(cell), shear, density, expansion), thickness, 0));
        }
        Mesh mesh = model.mesh();
        double[] xyz = new double[3 * ElementType.MAX_NODES];
        mesh.gather(element, xyz);
        return new Section.Shell(
                shell.origin(),
                shell.thickness(),
                shell.offset(),
                layers,
                Arrays.copyOf(ShellFrame.of(mesh.type(element), xyz), 3),
                1,
                Section.Shell.SHEAR_CORRECTION,
                shell.extraMass());
    }

    private double[] tensor(int cell) {
        int order = design.tensorSize();
        double[] tensor = new double[order * order];
        Square.unpack(order, 1, design.elasticity(), cell * order * (order + 1) / 2, tensor, 0);
        return tensor;
    }
}
