package org.freematerial.store.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.freematerial.Fmo;
import org.freematerial.Input;
import org.freematerial.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrincipalDirectionsTest {
    /** E = s s' for the stress s = 2 a a' - b b' has the axes a and b, with the stiffnesses 4 and 1. */
    @Test
    void theAxesOfARankOneMaterialAreThoseOfItsStress(@TempDir Path out) {
        Input cube = Input.of("datasets/michell-3d.yaml").set("mesh.box.cells=[1, 1, 1]");
        Fmo.solve(cube, out.toString(), Options.defaults().engine("threads"));
        Run run = ResultReader.read(out.toString());
        double[][] axes = {{2 / 3.0, 2 / 3.0, 1 / 3.0}, {-2 / 3.0, 1 / 3.0, 2 / 3.0}};
        int[][] pairs = {{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}};
        double[] stress = new double[6];
        for (int k = 0; k < 6; k++) {
            int i = pairs[k][0];
            int j = pairs[k][1];
            stress[k] = (i == j ? 1 : Math.sqrt(2)) * (2 * axes[0][i] * axes[0][j] - axes[1][i] * axes[1][j]);
        }
        for (int i = 0, entry = 0; i < 6; i++) {
            for (int j = i; j < 6; j++) {
                run.solution().design().elasticity()[entry++] = stress[i] * stress[j];
            }
        }
        double[] found = new double[9];
        new PrincipalDirections(run).of(0, found);
        for (int rank = 0; rank < 3; rank++) {
            for (int axis = 0; axis < 2; axis++) {
                double along = 0;
                for (int k = 0; k < 3; k++) {
                    along += found[3 * rank + k] * axes[axis][k];
                }
                assertEquals(rank != axis ? 0 : rank == 0 ? 4 : 1, Math.abs(along), 1e-7);
            }
        }
    }
}
