package org.freematerial.linalg.small;

import static org.freematerial.linalg.small.Fused.fma;

/** The primitives in plain Java, for any number of lanes. */
record ScalarPrimitives(int width) implements Primitives {
    @Override
    public void tiles(
            int m,
            int n,
            int k,
            double scale,
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bColumn,
            int bStep,
            double[] c,
            int cAt,
            int cRow,
            boolean add) {
        for (int i = 0; i < m; i += 3) {
            int i1 = Math.min(1, m - 1 - i), i2 = Math.min(2, m - 1 - i);
            int a1 = i1 * aRow, a2 = i2 * aRow, r1 = i1 * cRow, r2 = i2 * cRow;
            for (int j = 0; j < n; j += 3) {
                int j1 = Math.min(1, n - 1 - j), j2 = Math.min(2, n - 1 - j);
                int b1 = j1 * bColumn, b2 = j2 * bColumn, c1 = j1 * width, c2 = j2 * width;
                for (int lane = 0; lane < width; lane++) {
                    double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
                    int p = aAt + i * aRow + lane, q = bAt + j * bColumn + lane;
                    for (int l = k; l != 0; l--, p += aStep, q += bStep) {
                        double x0 = a[p], x1 = a[p + a1], x2 = a[p + a2], y0 = b[q], y1 = b[q + b1], y2 = b[q + b2];
                        s00 = fma(x0, y0, s00);
                        s01 = fma(x0, y1, s01);
                        s02 = fma(x0, y2, s02);
                        s10 = fma(x1, y0, s10);
                        s11 = fma(x1, y1, s11);
                        s12 = fma(x1, y2, s12);
                        s20 = fma(x2, y0, s20);
                        s21 = fma(x2, y1, s21);
                        s22 = fma(x2, y2, s22);
                    }
                    int at = cAt + i * cRow + j * width + lane;
                    if (add) {
                        s00 = fma(s00, scale, c[at]);
                        s01 = fma(s01, scale, c[at + c1]);
                        s02 = fma(s02, scale, c[at + c2]);
                        s10 = fma(s10, scale, c[at + r1]);
                        s11 = fma(s11, scale, c[at + r1 + c1]);
                        s12 = fma(s12, scale, c[at + r1 + c2]);
                        s20 = fma(s20, scale, c[at + r2]);
                        s21 = fma(s21, scale, c[at + r2 + c1]);
                        s22 = fma(s22, scale, c[at + r2 + c2]);
                    }
                    store(c, at, c1, c2, s00, s01, s02);
                    store(c, at + r1, c1, c2, s10, s11, s12);
                    store(c, at + r2, c1, c2, s20, s21, s22);
                }
            }
        }
    }

    @Override
    public void column(
            int m,
            int k,
            double scale,
            double[] a,
            int aAt,
            int aRow,
            int aStep,
            double[] b,
            int bAt,
            int bStep,
            double[] c,
            int cAt,
            int cRow,
            boolean add) {
        for (int i = 0; i < m; i += 3) {
            int i1 = Math.min(1, m - 1 - i), i2 = Math.min(2, m - 1 - i);
            int a1 = i1 * aRow, a2 = i2 * aRow, r1 = i1 * cRow, r2 = i2 * cRow;
            for (int lane = 0; lane < width; lane++) {
                double s0 = 0, s1 = 0, s2 = 0;
                for (int l = k, p = aAt + i * aRow + lane, q = bAt + lane; l != 0; l--, p += aStep, q += bStep) {
                    s0 = fma(a[p], b[q], s0);
                    s1 = fma(a[p + a1], b[q], s1);
                    s2 = fma(a[p + a2], b[q], s2);
                }
                int at = cAt + i * cRow + lane;
                if (add) {
                    s0 = fma(s0, scale, c[at]);
                    s1 = fma(s1, scale, c[at + r1]);
                    s2 = fma(s2, scale, c[at + r2]);
                }
                store(c, at, r1, r2, s0, s1, s2);
            }
        }
    }

    private static void store(double[] c, int at, int second, int third, double s0, double s1, double s2) {
        c[at] = s0;
        c[at + second] = s1;
        c[at + third] = s2;
    }

    @Override
    public void combine(int count, double p, double[] x, int xAt, double q, double[] y, int yAt, double[] z, int zAt) {
        for (int i = 0; i != count * width; i++) {
            z[zAt + i] = fma(x[xAt + i], p, y[yAt + i] * q);
        }
    }

    @Override
    public void multiply(
            int count,
            double scale,
            double[] a,
            int aAt,
            int aStep,
            double[] x,
            int xAt,
            double[] y,
            int yAt,
            int yStep,
            double[] z,
            int zAt) {
        for (int lane = 0; lane < width; lane++) {
            for (int i = lane, p = aAt + lane, q = yAt + lane; i < count * width; i += width, p += aStep, q += yStep) {
                z[zAt + i] = fma(a[p] * scale, x[xAt + i], y[q]);
            }
        }
    }

    @Override
    public void shuffle(int[] sources, double[] factors, double[] x, int xAt, double[] z, int zAt) {
        for (int lane = 0; lane < width; lane++) {
            for (int i = 0; i < factors.length; i++) {
                z[zAt + i * width + lane] =
                        (x[xAt + sources[2 * i] * width + lane] + x[xAt + sources[2 * i + 1] * width + lane])
                                * factors[i];
            }
        }
    }

    @Override
    public int pivot(int count, double[] a, int at, int step) {
        int failed = 0;
        for (int lane = 0; lane < width; lane++) {
            failed |= a[at + lane] > 0 ? 0 : 1 << lane;
            a[at + lane] = Math.sqrt(a[at + lane]);
            double inverse = 1 / a[at + lane];
            for (int i = 1; i < count; i++) {
                a[at + i * step + lane] *= inverse;
            }
        }
        return failed;
    }

    @Override
    public boolean rotate(int n, double[] a, int first, int second, double[] squares, int ofFirst, int ofSecond) {
        boolean rotated = false;
        for (int lane = 0; lane < width; lane++) {
            double product = 0;
            for (int l = lane; l < n * width; l += width) {
                product = fma(a[first + l], a[second + l], product);
            }
            double p = squares[ofFirst + lane], q = squares[ofSecond + lane];
            if (!(product * product > Math.abs(p * q) * ORTHOGONAL)) {
                continue;
            }
            rotated = true;
            double half = (q - p) * 0.5;
            double root = Math.sqrt(fma(half, half, product * product));
            double tangent = product / (half + (half < 0 ? -root : root));
            double cosine = 1 / Math.sqrt(fma(tangent, tangent, 1));
            double sine = tangent * cosine;
            for (int l = lane; l < n * width; l += width) {
                double x = a[first + l], y = a[second + l];
                a[first + l] = cosine * x - sine * y;
                a[second + l] = sine * x + cosine * y;
            }
            squares[ofFirst + lane] = p - tangent * product;
            squares[ofSecond + lane] = q + tangent * product;
        }
        return rotated;
    }

    @Override
    public void gather(
            double scale,
            double[] plain,
            int at,
            int step,
            int row,
            int column,
            int[] nodes,
            int from,
            int to,
            int stride,
            double[] x,
            int xAt,
            double[] y,
            int yAt) {
        for (int lane = 0; lane < width; lane++) {
            double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
            for (int k = from; k != to; k++) {
                int p = at + k * step, q = xAt + nodes[k] * stride + lane;
                double x0 = x[q], x1 = x[q + width], x2 = x[q + 2 * width];
                s00 = fma(x0, plain[p], s00);
                s01 = fma(x1, plain[p + column], s01);
                s02 = fma(x2, plain[p + 2 * column], s02);
                s10 = fma(x0, plain[p + row], s10);
                s11 = fma(x1, plain[p + row + column], s11);
                s12 = fma(x2, plain[p + row + 2 * column], s12);
                s20 = fma(x0, plain[p + 2 * row], s20);
                s21 = fma(x1, plain[p + 2 * row + column], s21);
                s22 = fma(x2, plain[p + 2 * row + 2 * column], s22);
            }
            int out = yAt + lane;
            y[out] = fma(s00 + s01 + s02, scale, y[out]);
            y[out + width] = fma(s10 + s11 + s12, scale, y[out + width]);
            y[out + 2 * width] = fma(s20 + s21 + s22, scale, y[out + 2 * width]);
        }
    }

    @Override
    public void scatter(
            double[] plain,
            int at,
            int step,
            int row,
            int[] nodes,
            int from,
            int to,
            int stride,
            double[] x,
            int xAt,
            double[] y,
            int yAt) {
        for (int lane = 0; lane < width; lane++) {
            double x0 = x[xAt + lane], x1 = x[xAt + lane + width], x2 = x[xAt + lane + 2 * width];
            for (int k = from; k != to; k++) {
                int p = at + k * step, q = yAt + nodes[k] * stride + lane;
                double y0 = y[q], y1 = y[q + width], y2 = y[q + 2 * width];
                y0 = fma(x0, plain[p], y0);
                y1 = fma(x0, plain[p + 1], y1);
                y2 = fma(x0, plain[p + 2], y2);
                y0 = fma(x1, plain[p + row], y0);
                y1 = fma(x1, plain[p + row + 1], y1);
                y2 = fma(x1, plain[p + row + 2], y2);
                y0 = fma(x2, plain[p + 2 * row], y0);
                y1 = fma(x2, plain[p + 2 * row + 1], y1);
                y2 = fma(x2, plain[p + 2 * row + 2], y2);
                y[q] = y0;
                y[q + width] = y1;
                y[q + 2 * width] = y2;
            }
        }
    }
}
