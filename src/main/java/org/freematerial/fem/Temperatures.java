package org.freematerial.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.freematerial.diagnostics.InputException;
import org.freematerial.linalg.small.Products;
import org.freematerial.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** The rises of temperature in one load case, in the elements and members whose materials expand. */
public final class Temperatures {
    private final Model model;
    private final Mesh mesh;

    /** For each element and then each member; empty while none is heated. */
    private MemberElement.@Nullable Heat[] heats = new MemberElement.Heat[0];

    Temperatures(Model model, MemberSet members, LoadCase loadCase) {
        this.model = model;
        this.mesh = model.mesh();
        for (Load load : loadCase.loads()) {
            if (isTemperature(load)) {
                add(load, loadCase.scale(), members);
            }
        }
    }

    static boolean isTemperature(Load load) {
        return load.action() instanceof Load.Temperature || load.action() instanceof Load.NodalTemperature;
    }

    private void add(Load load, double scale, MemberSet members) {
        double[] rises = new double[load.action() instanceof Load.NodalTemperature ? mesh.nodes() : 1];
        double[] gradient = new double[2];
        if (load.action() instanceof Load.NodalTemperature field) {
            for (int k = 0; k < field.nodes().length; k++) {
                rises[field.nodes()[k]] = scale * field.rises()[k];
            }
        } else if (load.action() instanceof Load.Temperature uniform) {
            rises[0] = scale * uniform.rise();
            Products.add(uniform.gradient().length, scale, uniform.gradient(), 0, gradient, 0);
        }
        if (!Double.isFinite(Dense.largest(rises) + Dense.largest(gradient))) {
            throw new InputException(load.origin(), "this temperature is not finite", "Check its numbers");
        }
        List<Boolean> expanding =
                model.sections().stream().map(Temperatures::expands).toList();
        for (int e : members.elementsUnder(load, load.where())) {
            if (expanding.get(model.sectionOf()[e])) {
                add(e, mesh.elementNodes(e), rises, gradient);
            }
        }
        for (int m : members.under(load)) {
            Member member = model.attachments().members().get(m);
            if (expands(member)) {
                add(mesh.elements() + m, member.nodes(), rises, gradient);
            }
        }
    }

    private void add(int item, int[] nodes, double[] rises, double[] gradient) {
        if (heats.length == 0) {
            heats = new MemberElement.Heat
                    [mesh.elements() + model.attachments().members().size()];
        }
        MemberElement.Heat heat =
                of(item).orElseGet(() -> new MemberElement.Heat(new double[nodes.length], new double[2]));
        for (int a = 0; a < nodes.length; a++) {
            heat.rises()[a] += rises[rises.length == 1 ? 0 : nodes[a]];
        }
        Products.add(2, 1, gradient, 0, heat.gradient(), 0);
        heats[item] = Dense.largest(heat.rises()) + Dense.largest(heat.gradient()) > 0 ? heat : null;
    }

    private static boolean expands(Section section) {
        return section.materials().stream().anyMatch(material -> Dense.largest(material.expansion()) > 0);
    }

    private static boolean expands(Member member) {
        if (member instanceof Member.Beam beam) {
            return beam.material().expansion() != 0;
        } else if (member instanceof Member.Rod rod) {
            return rod.material().expansion() != 0;
        } else if (member instanceof Member.ShearPanel panel) {
            return panel.material().expansion() != 0;
        }
        return expands(((Member.Shell) member).section());
    }

    private Optional<MemberElement.Heat> of(int item) {
        return heats.length == 0 ? Optional.empty() : Optional.ofNullable(heats[item]);
    }

    /** Empty where nothing expands. */
    public Optional<MemberElement.Heat> ofElement(int element) {
        return of(element);
    }

    public Optional<MemberElement.Heat> ofMember(int member) {
        return of(mesh.elements() + member);
    }

    public boolean isEmpty() {
        return Arrays.stream(heats).allMatch(Objects::isNull);
    }
}
