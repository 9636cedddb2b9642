package org.freematerial.deck.draft;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.freematerial.fem.Model;
import org.freematerial.fem.Section;
import org.freematerial.linalg.Vec;
import org.freematerial.mesh.Mesh;

/**
 * The direction from which a deck counts the angles of each shell's plies. A section's own reference may be another,
 * with the difference in its angles, or none when its material is isotropic.
 */
public final class MaterialAxes {
    private final Map<Long, Vec> axes = new HashMap<>();

    public void put(long elementId, Vec axis) {
        axes.put(elementId, axis);
    }

    /** The same model, in which the reference of every shell section is its material axis. */
    public Model applyTo(Model model) {
        if (axes.isEmpty() || model.kind() != Model.Kind.SHELL) {
            return model;
        }
        Mesh mesh = model.mesh();
        Sectioning sectioning = new Sectioning(mesh, model.kind());
        for (int e = 0; e < mesh.elements(); e++) {
            Section.Shell old = (Section.Shell) model.section(e);
            Vec axis = axes.get(mesh.elementId(e));
            if (axis == null) {
                sectioning.assign(e, old);
                continue;
            }
            FaceElement sheet = FaceElement.of(mesh, e);
            Vec from = old.reference().length == 0 ? sheet.firstSide() : Vec.at(old.reference(), 0);
            double turn = MeshGeometry.angle(from, axis, sheet.normal());
            sectioning.assign(
                    e,
                    List.of(model.sectionOf()[e], axis, (float) turn),
                    () -> new Section.Shell(
                            old.origin(),
                            old.thickness(),
                            old.offset(),
                            old.plies().stream()
                                    .map(ply -> new Section.Ply(ply.material(), ply.thickness(), ply.angle() - turn))
                                    .toList(),
                            axis.toArray(),
                            old.bendingFactor(),
                            old.shearFactor(),
                            old.extraMass()));
        }
        Model turned = sectioning.model(mesh, model.origin(), "");
        return model.withSections(model.kind(), turned.sections(), turned.sectionOf());
    }
}
