package org.freematerial.design;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.freematerial.fem.Model;
import org.freematerial.fem.Structure;
import org.freematerial.fem.assembly.FilledPatch;
import org.freematerial.fem.assembly.Kinematics;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.problem.DesignSpace;

/** A design model: what the cells of an element are, and what their blocks mean to the user. */
public interface CellModel {
    static CellModel of(Structure structure, DesignSpace space) {
        if (space.plies().isPresent()) {
            return new Stacked(structure, space);
        }
        CellModel plain = switch (space.model()) {
            case FMO -> new FreeMaterial(structure);
            case VTS -> new ScaledMaterial(structure, space.baseTensor(), false);
            case LAMINATE -> Laminated.of(structure, space);
            default -> new ScaledMaterial(structure, space.baseTensor(), true);
        };
        return space.boundFactors().length == 0 ? plain : new BoundBySection(plain, space.boundFactors());
    }

    /** The model whose cells can hold any section's own material. */
    static CellModel ofSections(Structure structure) {
        return structure.model().kind() == Model.Kind.SHELL
                ? Laminated.ofPlies(structure)
                : new FreeMaterial(structure);
    }

    /** The cells of an element. */
    default int layers() {
        return 1;
    }

    Kinematics kinematics(int[] elements);

    /** A patch of designed elements, with the {@linkplain Patch#shares shares} of this model if it has any. */
    default Patch withShares(Patch patch) {
        return patch;
    }

    /** A nodal stiffness that the elements have beside that of their cells. */
    default Optional<BlockMatrix> constantStiffness(boolean[] passive) {
        return Optional.empty();
    }

    /**
     * That same stiffness as a sum of r r'. Gives each row r, over the unknowns of one element's nodes, with that element.
     * Elements ascend, and the array is used again.
     */
    default void constantRoots(boolean[] passive, ObjIntConsumer<double[]> root) {}

    /** The free load of one case, in the form that the elements can carry. */
    default double[] load(Structure structure, int loadCase) {
        return structure.load(loadCase);
    }

    /** What the model adds to a result, for nodal displacements in all load cases. */
    default List<Field> fields(Domain domain, Design design, double[] displacements) {
        return List.of();
    }

    /** The patch with the materials of its sections, or the nearest that the cells can hold. */
    FilledPatch own(Patch patch);

    /** The patch with the material of a design. */
    FilledPatch fill(Patch patch, Design design);

    /** Writes a patch's material into a design. */
    void describe(FilledPatch filled, Design design);

    /** Writes a patch of the model {@link #ofSections} into a design of this one. */
    default void describePassive(FilledPatch filled, Design design) {
        describe(filled, design);
    }

    /** The stresses of a patch of the model {@link #ofSections}, in the cells of this one. */
    default FilledPatch.Stresses passiveStresses(FilledPatch filled, double[] displacements, int cases) {
        return filled.stresses(displacements, cases);
    }
}
