package org.freematerial.design.cell;

import java.util.Arrays;
import org.freematerial.fem.assembly.Blocks;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.linalg.small.LargestEigenvalue;

/** How soon the cones of a cell meet their boundary along a change: the least r that makes r diag(lambda) + change semidefinite. */
final class BoundaryRates {
    private final Lanes lanes;
    private final LargestEigenvalue largest = new LargestEigenvalue();
    private final double[] plain = new double[Cones.MOST_ENTRIES];
    private final double[] work;
    private final double[] rates;

    BoundaryRates(Lanes lanes) {
        this.lanes = lanes;
        work = lanes.create(Cones.MOST_ENTRIES);
        rates = lanes.create(1);
    }

    /** That of each lane, or a floor if that is more, in an array that the next call overwrites. A factorization clears most lanes. */
    double[] find(Blocks cones, double[] lambda, double[] change, int changeAt, double floor) {
        Arrays.fill(rates, floor);
        int width = lanes.width();
        for (int cone = 0; cone < cones.count(); cone++) {
            int n = cones.size(cone), at = cones.matrixAt(cone);
            lanes.combine(n * n, floor, lambda, at, 1, change, changeAt + at, work, 0);
            for (int failed = lanes.cholesky(n, work, 0); failed != 0; failed &= failed - 1) {
                int lane = Integer.numberOfTrailingZeros(failed);
                for (int k = 0; k < n * n; k++) {
                    double ofRow = lambda[(at + k / n * (n + 1)) * width + lane];
                    double ofColumn = lambda[(at + k % n * (n + 1)) * width + lane];
                    plain[k] = -change[(changeAt + at + k) * width + lane] / Math.sqrt(ofRow * ofColumn);
                }
                rates[lane] = Math.max(rates[lane], largest.of(n, plain, 0));
            }
        }
        return rates;
    }
}
