package org.freematerial.solve.krylov;

import java.util.Arrays;
import org.freematerial.linalg.BlockMatrix;
import org.freematerial.linalg.BlockPattern;
import org.freematerial.linalg.BlockProduct;
import org.freematerial.linalg.Workers;

/**
 * The preconditioner of separate displacement components (SDC): blkdiag(H_xx, H_yy, H_zz) for each load case, with
 * every block replaced by its incomplete Cholesky factors (Weldeyesus 2014, chapter 8, equation 15). The blocks are
 * factored and solved side by side.
 */
public final class SeparateComponents implements Preconditioner {
    private final IncompleteCholesky[] factors;
    private final Workers workers;

    public SeparateComponents(BlockPattern pattern, int blockSize, Workers workers) {
        this.factors = new IncompleteCholesky[blockSize];
        this.workers = workers;
        Arrays.setAll(factors, unknown -> new IncompleteCholesky(pattern, unknown));
    }

    @Override
    public Preconditioned<double[]> prepare(BlockMatrix matrix) {
        workers.forEach(factors.length, unknown -> factors[unknown].factor(matrix));
        return Preconditioned.of(
                new BlockProduct(matrix, workers),
                (r, z) -> workers.forEach(factors.length, unknown -> {
                    double[] solved = factors[unknown].solve(r, factors.length);
                    for (int row = 0; row < solved.length; row++) {
                        z[row * factors.length + unknown] = solved[row];
                    }
                }));
    }
}
