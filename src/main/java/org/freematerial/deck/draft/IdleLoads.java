package org.freematerial.deck.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freematerial.fem.Link;
import org.freematerial.fem.Load;
import org.freematerial.fem.Member;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;
import org.freematerial.mesh.Region;

/** Finds the loads that the solvers accept although they move nothing. */
final class IdleLoads {
    private final Model model;
    private final Mesh mesh;
    private final Findings findings;
    private final Map<Integer, double[]> axes = new HashMap<>();
    private final BitSet references = new BitSet();

    IdleLoads(Model model, Findings findings) {
        this.model = model;
        this.mesh = model.mesh();
        this.findings = findings;
        model.attachments().localAxes().forEach(local -> axes.put(local.node(), local.axes()));
        model.attachments()
                .members()
                .forEach(member -> Arrays.stream(member.nodes()).forEach(references::set));
        for (Link link : model.attachments().links()) {
            if (link instanceof Link.Rigid rigid) {
                references.set(rigid.reference());
            }
        }
    }

    /** The loads without those on no mass, and without components along held dofs that the elements lack. */
    List<Load> acting(List<Load> loads, Fixity fixity) {
        List<Load> acting = new ArrayList<>();
        for (Load load : loads) {
            if (isWeightless(load)) {
                findings.noteFirst("A load on mass does nothing, since its elements have no density", load.origin());
            } else {
                acting.add(load.action() instanceof Load.Nodal nodal ? carried(load, nodal, fixity) : load);
            }
        }
        return acting;
    }

    /** Whether a case is no more than forces that are zero or stand on supports. */
    boolean movesNothing(List<Load> loads, Fixity fixity) {
        return loads.stream()
                .allMatch(load -> load.action() instanceof Load.Nodal nodal
                        && Arrays.stream(load.where().nodes(mesh, load.origin()))
                                .allMatch(node -> (dofs(node, nodal) & ~fixity.held(node)) == 0));
    }

    private boolean isWeightless(Load load) {
        if (!(load.action() instanceof Load.Gravity || load.action() instanceof Load.Centrifugal)) {
            return false;
        }
        int[] elements = load.where() instanceof Region.Listed listed
                ? listed.members().elements()
                : IntStream.range(0, mesh.elements()).toArray();
        List<Member> members = model.attachments().members();
        Stream<Member> loaded = load.where() instanceof Region.Listed
                ? Arrays.stream(load.members()).mapToObj(members::get)
                : members.stream();
        return model.attachments().pointMasses().isEmpty()
                && loaded.noneMatch(IdleLoads::hasMass)
                && Arrays.stream(elements)
                        .mapToObj(model::section)
                        .allMatch(section -> section.hasMaterial() && section.mass() == 0);
    }

    private static boolean hasMass(Member member) {
        if (member instanceof Member.Beam beam) {
            return beam.material().massDensity() + beam.extraMass() > 0;
        }
        if (member instanceof Member.Rod rod) {
            return rod.material().massDensity() + rod.extraMass() > 0;
        }
        if (member instanceof Member.ShearPanel panel) {
            return panel.material().massDensity() + panel.extraMass() > 0;
        }
        return ((Member.Shell) member).section().mass() > 0;
    }

    private Load carried(Load load, Load.Nodal nodal, Fixity fixity) {
        int lacking = Dofs.ALL & -(1 << model.kind().components());
        for (int node : lacking == 0 ? new int[0] : load.where().nodes(mesh, load.origin())) {
            boolean plain = node < mesh.usedNodes() && !references.get(node) && !axes.containsKey(node);
            lacking &= plain ? fixity.held(node) : 0;
        }
        double[] force = nodal.force().clone();
        double[] moment = nodal.moment().clone();
        boolean changed = false;
        for (int dof = 0; dof < 6; dof++) {
            double[] vector = dof < 3 ? force : moment;
            if ((lacking >> dof & 1) == 1 && vector[dof % 3] != 0) {
                vector[dof % 3] = 0;
                changed = true;
            }
        }
        if (!changed) {
            return load;
        }
        findings.noteFirst(
                "A load on a held dof that its elements lack goes straight to the support, and is no part of the reactions",
                load.origin());
        return new Load(load.origin(), load.where(), new Load.Nodal(force, moment));
    }

    /** The {@link Dofs} of a node, in its own axes, that a load acts along. */
    private int dofs(int node, Load.Nodal nodal) {
        double[] own = axes.getOrDefault(node, Frame.GLOBAL.axes());
        int dofs = 0;
        for (int dof = 0; dof < 6; dof++) {
            Vec vector = Vec.at(dof < 3 ? nodal.force() : nodal.moment(), 0);
            dofs |= Math.abs(vector.dot(Vec.at(own, dof % 3))) > 1e-12 * vector.length() ? 1 << dof : 0;
        }
        return dofs;
    }
}
