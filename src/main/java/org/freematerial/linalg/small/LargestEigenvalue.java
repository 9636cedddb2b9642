package org.freematerial.linalg.small;

/**
 * The largest eigenvalue of a symmetric matrix of order 6 or less. Laguerre's iteration on the tridiagonal form comes
 * down on it from above, so an early stop still gives an upper bound. One object serves one thread.
 */
public final class LargestEigenvalue {
    private static final int MAX_ORDER = 6;

    /** In a matrix of norm 1, a row whose squares add up to less needs no reflection. */
    private static final double NEGLIGIBLE = 1e-60;

    private static final double ACCURACY = 1e-14;
    private static final int MOST_STEPS = 100;

    private final Lanes lanes;
    private final int width;
    private final double[] work;
    private final double[] squaredBeside;
    private final double[] reflected;
    private final double[] mean;
    private final double[] norm;
    private final double[] scale;
    private final double[] along;

    public LargestEigenvalue() {
        this(Lanes.ONE);
    }

    public LargestEigenvalue(Lanes lanes) {
        this.lanes = lanes;
        width = lanes.width();
        work = lanes.create(MAX_ORDER * MAX_ORDER);
        squaredBeside = lanes.create(MAX_ORDER);
        reflected = lanes.create(MAX_ORDER);
        mean = lanes.create(1);
        norm = lanes.create(1);
        scale = lanes.create(1);
        along = lanes.create(1);
    }

    /** That of the first lane. */
    public double of(int n, double[] a, int at) {
        return inLanes(n, a, at)[0];
    }

    /** That of each lane, in an array that the next call overwrites. */
    public double[] inLanes(int n, double[] a, int at) {
        lanes.fill(1, 0, mean, 0);
        for (int i = 0; i < n; i++) {
            lanes.add(1, 1.0 / n, a, at + i * (n + 1), mean, 0);
        }
        if (n == 1) {
            return mean;
        }
        lanes.copy(n * n, a, at, work, 0);
        lanes.addDiagonal(n, -1, mean, 0, 0, work, 0);
        lanes.dot(n * n, work, 0, work, 0, norm, 0);
        for (int lane = 0; lane < width; lane++) {
            norm[lane] = Math.sqrt(norm[lane]);
            scale[lane] = norm[lane] == 0 ? 0 : 1 / norm[lane];
        }
        lanes.scale(n * n, 1, scale, 0, work, 0, work, 0);
        tridiagonalize(n);
        for (int lane = 0; lane < width; lane++) {
            mean[lane] += norm[lane] == 0 ? 0 : norm[lane] * descend(n, lane);
        }
        return mean;
    }

    /** Householder reflections, from the last row up. Each row's part left of the diagonal becomes its reflector. */
    private void tridiagonalize(int n) {
        for (int size = n - 1; size > 1; size--) {
            int row = size * n;
            lanes.dot(size, work, row, work, row, squaredBeside, size);
            for (int lane = 0, last = (row + size - 1) * width; lane < width; lane++, last++) {
                double squared = squaredBeside[size * width + lane];
                double length = Math.copySign(Math.sqrt(squared), work[last]);
                scale[lane] = squared < NEGLIGIBLE ? 0 : 1 / (squared + length * work[last]);
                work[last] += length;
            }
            lanes.product(size, 1, size, 1, work, 0, n, 1, work, row, 0, 1, reflected, 0, 1, false);
            lanes.scale(size, 1, scale, 0, reflected, 0, reflected, 0);
            lanes.dot(size, reflected, 0, work, row, along, 0);
            lanes.multiply(1, scale, 0, along, 0, along, 0);
            lanes.addScaled(size, -0.5, along, 0, work, row, reflected, 0);
            lanes.product(size, size, 1, -1, work, row, 1, 0, reflected, 0, 1, 0, work, 0, n, true);
            lanes.product(size, size, 1, -1, reflected, 0, 1, 0, work, row, 1, 0, work, 0, n, true);
        }
        lanes.multiply(1, work, n, work, n, squaredBeside, 1);
    }

    private double descend(int n, int lane) {
        // No matrix of trace 0 and norm 1 has a larger eigenvalue than this start.
        double x = Math.sqrt((n - 1.0) / n);
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            // The characteristic polynomials of the leading minors, with two derivatives.
            double p = x - work[lane], slope = 1, curve = 0;
            double lastP = 1, lastSlope = 0, lastCurve = 0;
            for (int i = 1; i < n; i++) {
                double shifted = x - work[i * (n + 1) * width + lane];
                double beside = squaredBeside[i * width + lane];
                double nextP = shifted * p - beside * lastP;
                double nextSlope = shifted * slope + p - beside * lastSlope;
                double nextCurve = shifted * curve + 2 * slope - beside * lastCurve;
                if (p <= 0) {
                    return x;
                }
                lastP = p;
                lastSlope = slope;
                lastCurve = curve;
                p = nextP;
                slope = nextSlope;
                curve = nextCurve;
            }
            double spread = (n - 1) * ((n - 1) * slope * slope - n * p * curve);
            double step = n * p / (slope + Math.sqrt(Math.max(0, spread)));
            if (!(step > ACCURACY)) {
                break;
            }
            x -= step;
        }
        return x;
    }
}
