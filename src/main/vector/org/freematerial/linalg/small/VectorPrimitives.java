package org.freematerial.linalg.small;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The primitives on the Vector API, for {@link Lanes#WIDTH} lanes. No vector leaves the method that made it, or it would be put on the heap. Java 17 also does that
 * to these vectors once others of a second length are used in the same JVM, so keep to one.
 */
final class VectorPrimitives implements Primitives {
    private static final int WIDTH = Lanes.WIDTH;
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int STEP = S.length();

    VectorPrimitives() {
        if (STEP < 2 || WIDTH % STEP != 0) {
            throw new UnsupportedOperationException("the processor's vectors hold " + STEP + " doubles");
        }
    }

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
        DoubleVector zero = broadcast(S, 0.0), factor = broadcast(S, scale);
        for (int i = 0; i < m; i += 3) {
            int i1 = Math.min(1, m - 1 - i), i2 = Math.min(2, m - 1 - i);
            int a1 = i1 * aRow, a2 = i2 * aRow, r1 = i1 * cRow, r2 = i2 * cRow;
            for (int j = 0; j < n; j += 3) {
                int j1 = Math.min(1, n - 1 - j), j2 = Math.min(2, n - 1 - j);
                int b1 = j1 * bColumn, b2 = j2 * bColumn, c1 = j1 * WIDTH, c2 = j2 * WIDTH;
                for (int lane = 0; lane < WIDTH; lane += STEP) {
                    DoubleVector s00 = zero, s01 = zero, s02 = zero, s10 = zero, s11 = zero, s12 = zero;
                    DoubleVector s20 = zero, s21 = zero, s22 = zero;
                    int p = aAt + i * aRow + lane, q = bAt + j * bColumn + lane;
                    for (int l = k; l != 0; l--, p += aStep, q += bStep) {
                        DoubleVector y0 = fromArray(S, b, q),
                                y1 = fromArray(S, b, q + b1),
                                y2 = fromArray(S, b, q + b2);
                        DoubleVector x = fromArray(S, a, p);
                        s00 = x.fma(y0, s00);
                        s01 = x.fma(y1, s01);
                        s02 = x.fma(y2, s02);
                        x = fromArray(S, a, p + a1);
                        s10 = x.fma(y0, s10);
                        s11 = x.fma(y1, s11);
                        s12 = x.fma(y2, s12);
                        x = fromArray(S, a, p + a2);
                        s20 = x.fma(y0, s20);
                        s21 = x.fma(y1, s21);
                        s22 = x.fma(y2, s22);
                    }
                    int at = cAt + i * cRow + j * WIDTH + lane;
                    if (add) {
                        s00 = s00.fma(factor, fromArray(S, c, at));
                        s01 = s01.fma(factor, fromArray(S, c, at + c1));
                        s02 = s02.fma(factor, fromArray(S, c, at + c2));
                        s10 = s10.fma(factor, fromArray(S, c, at + r1));
                        s11 = s11.fma(factor, fromArray(S, c, at + r1 + c1));
                        s12 = s12.fma(factor, fromArray(S, c, at + r1 + c2));
                        s20 = s20.fma(factor, fromArray(S, c, at + r2));
                        s21 = s21.fma(factor, fromArray(S, c, at + r2 + c1));
                        s22 = s22.fma(factor, fromArray(S, c, at + r2 + c2));
                    }
                    s00.intoArray(c, at);
                    s01.intoArray(c, at + c1);
                    s02.intoArray(c, at + c2);
                    s10.intoArray(c, at + r1);
                    s11.intoArray(c, at + r1 + c1);
                    s12.intoArray(c, at + r1 + c2);
                    s20.intoArray(c, at + r2);
                    s21.intoArray(c, at + r2 + c1);
                    s22.intoArray(c, at + r2 + c2);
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
        DoubleVector zero = broadcast(S, 0.0), factor = broadcast(S, scale);
        for (int i = 0; i < m; i += 3) {
            int i1 = Math.min(1, m - 1 - i), i2 = Math.min(2, m - 1 - i);
            int a1 = i1 * aRow, a2 = i2 * aRow, r1 = i1 * cRow, r2 = i2 * cRow;
            for (int lane = 0; lane < WIDTH; lane += STEP) {
                DoubleVector s0 = zero, s1 = zero, s2 = zero;
                for (int l = k, p = aAt + i * aRow + lane, q = bAt + lane; l != 0; l--, p += aStep, q += bStep) {
                    DoubleVector y = fromArray(S, b, q);
                    s0 = fromArray(S, a, p).fma(y, s0);
                    s1 = fromArray(S, a, p + a1).fma(y, s1);
                    s2 = fromArray(S, a, p + a2).fma(y, s2);
                }
                int at = cAt + i * cRow + lane;
                if (add) {
                    s0 = s0.fma(factor, fromArray(S, c, at));
                    s1 = s1.fma(factor, fromArray(S, c, at + r1));
                    s2 = s2.fma(factor, fromArray(S, c, at + r2));
                }
                s0.intoArray(c, at);
                s1.intoArray(c, at + r1);
                s2.intoArray(c, at + r2);
            }
        }
    }

    @Override
    public void combine(int count, double p, double[] x, int xAt, double q, double[] y, int yAt, double[] z, int zAt) {
        DoubleVector ofX = broadcast(S, p), ofY = broadcast(S, q);
        for (int i = 0; i != count * WIDTH; i += STEP) {
            fromArray(S, x, xAt + i).fma(ofX, fromArray(S, y, yAt + i).mul(ofY)).intoArray(z, zAt + i);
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
        DoubleVector factor = broadcast(S, scale);
        for (int i = 0, p = aAt, q = yAt; i != count * WIDTH; i += WIDTH, p += aStep, q += yStep) {
            for (int lane = 0; lane < WIDTH; lane += STEP) {
                fromArray(S, a, p + lane)
                        .mul(factor)
                        .fma(fromArray(S, x, xAt + i + lane), fromArray(S, y, q + lane))
                        .intoArray(z, zAt + i + lane);
            }
        }
    }

    @Override
    public void shuffle(int[] sources, double[] factors, double[] x, int xAt, double[] z, int zAt) {
        for (int i = 0; i != factors.length; i++) {
            int p = xAt + sources[2 * i] * WIDTH, q = xAt + sources[2 * i + 1] * WIDTH;
            DoubleVector factor = broadcast(S, factors[i]);
            for (int lane = 0; lane < WIDTH; lane += STEP) {
                fromArray(S, x, p + lane)
                        .add(fromArray(S, x, q + lane))
                        .mul(factor)
                        .intoArray(z, zAt + i * WIDTH + lane);
            }
        }
    }

    @Override
    public int pivot(int count, double[] a, int at, int step) {
        int failed = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            failed |= a[at + lane] > 0 ? 0 : 1 << lane;
        }
        for (int lane = at; lane < at + WIDTH; lane += STEP) {
            DoubleVector root = fromArray(S, a, lane).sqrt();
            root.intoArray(a, lane);
            DoubleVector inverse = broadcast(S, 1.0).div(root);
            for (int i = lane + step; i != lane + count * step; i += step) {
                fromArray(S, a, i).mul(inverse).intoArray(a, i);
            }
        }
        return failed;
    }

    /** A lane whose rows are orthogonal turns by an angle of 0, which leaves them as they are. */
    @Override
    public boolean rotate(int n, double[] a, int first, int second, double[] squares, int ofFirst, int ofSecond) {
        DoubleVector zero = broadcast(S, 0.0), one = broadcast(S, 1.0);
        boolean rotated = false;
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            DoubleVector product = zero;
            for (int l = lane; l != lane + n * WIDTH; l += WIDTH) {
                product = fromArray(S, a, first + l).fma(fromArray(S, a, second + l), product);
            }
            DoubleVector p = fromArray(S, squares, ofFirst + lane), q = fromArray(S, squares, ofSecond + lane);
            DoubleVector squared = product.mul(product);
            VectorMask<Double> open =
                    squared.compare(VectorOperators.GT, p.mul(q).abs().mul(broadcast(S, ORTHOGONAL)));
            if (!open.anyTrue()) {
                continue;
            }
            rotated = true;
            DoubleVector half = q.sub(p).mul(broadcast(S, 0.5));
            DoubleVector root = half.fma(half, squared).sqrt();
            DoubleVector signed = root.blend(root.neg(), half.compare(VectorOperators.LT, zero));
            DoubleVector tangent = zero.blend(product.div(half.add(signed)), open);
            DoubleVector cosine = one.div(tangent.fma(tangent, one).sqrt());
            DoubleVector sine = tangent.mul(cosine);
            for (int l = lane; l != lane + n * WIDTH; l += WIDTH) {
                DoubleVector x = fromArray(S, a, first + l), y = fromArray(S, a, second + l);
                cosine.mul(x).sub(sine.mul(y)).intoArray(a, first + l);
                sine.mul(x).add(cosine.mul(y)).intoArray(a, second + l);
            }
            p.sub(tangent.mul(product)).intoArray(squares, ofFirst + lane);
            q.add(tangent.mul(product)).intoArray(squares, ofSecond + lane);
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
        DoubleVector zero = broadcast(S, 0.0), factor = broadcast(S, scale);
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            DoubleVector s00 = zero,
                    s01 = zero,
                    s02 = zero,
                    s10 = zero,
                    s11 = zero,
                    s12 = zero,
                    s20 = zero,
                    s21 = zero,
                    s22 = zero;
            for (int k = from; k != to; k++) {
                int p = at + k * step, q = xAt + nodes[k] * stride + lane;
                Objects.checkFromIndexSize(q, 2 * WIDTH + STEP, x.length);
                DoubleVector x0 = fromArray(S, x, q),
                        x1 = fromArray(S, x, q + WIDTH),
                        x2 = fromArray(S, x, q + 2 * WIDTH);
                s00 = x0.fma(broadcast(S, plain[p]), s00);
                s01 = x1.fma(broadcast(S, plain[p + column]), s01);
                s02 = x2.fma(broadcast(S, plain[p + 2 * column]), s02);
                s10 = x0.fma(broadcast(S, plain[p + row]), s10);
                s11 = x1.fma(broadcast(S, plain[p + row + column]), s11);
                s12 = x2.fma(broadcast(S, plain[p + row + 2 * column]), s12);
                s20 = x0.fma(broadcast(S, plain[p + 2 * row]), s20);
                s21 = x1.fma(broadcast(S, plain[p + 2 * row + column]), s21);
                s22 = x2.fma(broadcast(S, plain[p + 2 * row + 2 * column]), s22);
            }
            int out = yAt + lane;
            s00.add(s01).add(s02).fma(factor, fromArray(S, y, out)).intoArray(y, out);
            s10.add(s11).add(s12).fma(factor, fromArray(S, y, out + WIDTH)).intoArray(y, out + WIDTH);
            s20.add(s21).add(s22).fma(factor, fromArray(S, y, out + 2 * WIDTH)).intoArray(y, out + 2 * WIDTH);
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
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            DoubleVector x0 = fromArray(S, x, xAt + lane),
                    x1 = fromArray(S, x, xAt + lane + WIDTH),
                    x2 = fromArray(S, x, xAt + lane + 2 * WIDTH);
            for (int k = from; k != to; k++) {
                int p = at + k * step, q = yAt + nodes[k] * stride + lane;
                Objects.checkFromIndexSize(q, 2 * WIDTH + STEP, y.length);
                DoubleVector y0 = fromArray(S, y, q),
                        y1 = fromArray(S, y, q + WIDTH),
                        y2 = fromArray(S, y, q + 2 * WIDTH);
                y0 = x0.fma(broadcast(S, plain[p]), y0);
                y1 = x0.fma(broadcast(S, plain[p + 1]), y1);
                y2 = x0.fma(broadcast(S, plain[p + 2]), y2);
                y0 = x1.fma(broadcast(S, plain[p + row]), y0);
                y1 = x1.fma(broadcast(S, plain[p + row + 1]), y1);
                y2 = x1.fma(broadcast(S, plain[p + row + 2]), y2);
                y0 = x2.fma(broadcast(S, plain[p + 2 * row]), y0);
                y1 = x2.fma(broadcast(S, plain[p + 2 * row + 1]), y1);
                y2 = x2.fma(broadcast(S, plain[p + 2 * row + 2]), y2);
                y0.intoArray(y, q);
                y1.intoArray(y, q + WIDTH);
                y2.intoArray(y, q + 2 * WIDTH);
            }
        }
    }
}
