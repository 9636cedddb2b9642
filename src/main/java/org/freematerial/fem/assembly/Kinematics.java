package org.freematerial.fem.assembly;

import java.util.List;
import org.freematerial.fem.shell.Layup;
import org.freematerial.linalg.small.Lanes;

/** How the elements of a patch are divided into cells, and how those strain. It travels with the patch. */
public interface Kinematics {
    /** The displacement components of a node. */
    int components();

    /** The cells of an element. */
    default int layers() {
        return 1;
    }

    /** The blocks of a cell. */
    Blocks blocks();

    /** The entries of a stress in Mandel notation. */
    default int tensorSize() {
        return components() == 3 ? 6 : 3;
    }

    StrainOperator operator(Patch patch);

    /** The same for batches of elements. It is faster where the operator itself is written over lanes. */
    default LaneOperator operator(Patch patch, Lanes lanes) {
        return new LaneByLane(patch, lanes);
    }

    /** A plane or solid element whose one block is its elasticity tensor. */
    record Continuum(int components) implements Kinematics {
        @Override
        public Blocks blocks() {
            return new Blocks(tensorSize());
        }

        @Override
        public StrainOperator operator(Patch patch) {
            return operator(patch, Lanes.ONE);
        }

        @Override
        public LaneOperator operator(Patch patch, Lanes lanes) {
            return new ContinuumOperator(patch, lanes);
        }
    }

    /**
     * A plane or solid element whose one block is the factor t in E = t E0.
     *
     * @param tensor E0, whole and by rows
     * @param stressScales whether the stress is t E0 e, as with a density, rather than E0 e, as with a thickness
     */
    record Scaled(int components, double[] tensor, boolean stressScales) implements Kinematics {
        @Override
        public Blocks blocks() {
            return new Blocks(1);
        }

        @Override
        public StrainOperator operator(Patch patch) {
            return operator(patch, Lanes.ONE);
        }

        @Override
        public LaneOperator operator(Patch patch, Lanes lanes) {
            return new ScaledOperator(patch, this, lanes);
        }
    }

    /**
     * A shell element whose cells are its layers.
     *
     * @param layups all with the same number of layers
     * @param layupOf the position among them of each element's
     * @param directors a unit vector for each entry of the patch's connectivity
     * @param lower the height of one of the two samples of a layer, in its thicknesses from its middle
     * @param upper that of the other
     */
    record Laminate(List<Layup> layups, int[] layupOf, double[] directors, double lower, double upper)
            implements Kinematics {
        /** Sampled at the Gauss heights, which integrate a layer exactly. */
        public Laminate(List<Layup> layups, int[] layupOf, double[] directors) {
            this(layups, layupOf, directors, -1 / Math.sqrt(12), 1 / Math.sqrt(12));
        }

        /** Sampled on one face of each layer, where its stress is extreme. This is no use for stiffness. */
        public Laminate onFace(boolean top) {
            return new Laminate(layups, layupOf, directors, top ? 0.5 : -0.5, top ? 0.5 : -0.5);
        }

        @Override
        public int components() {
            return 6;
        }

        @Override
        public int layers() {
            return layups.get(0).layers();
        }

        @Override
        public Blocks blocks() {
            return new Blocks(3, 2);
        }

        @Override
        public StrainOperator operator(Patch patch) {
            return operator(patch, Lanes.ONE);
        }

        @Override
        public LaneOperator operator(Patch patch, Lanes lanes) {
            return new ShellOperator(patch, this, lanes);
        }
    }
}
