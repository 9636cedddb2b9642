package org.freematerial.linalg.direct;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import java.util.List;
import org.freematerial.linalg.Workers;
import org.freematerial.linalg.blas.Blas;
import org.freematerial.linalg.direct.Schedule.Task;

/**
 * Solves with L and with L', the tasks of a stage side by side. Going forward, several tasks would subtract from the same
 * later rows. Each has private slots for those behind the vector, and they are added up in a fixed order. Several
 * right-hand sides share one pass over the factor; a vector then has a value for each at every unknown.
 */
final class Substitution {
    private static final BLAS ROUTINES = Blas.routines();

    /** The triangle of a wide panel is solved in strips of this many columns, with matrix products between them. */
    private static final int STRIP = 16;

    /** From so many values on, a node's are copied in one call. */
    private static final int LONG_BLOCK = 6;

    private final Factor factor;
    private final FactorPattern pattern;
    private final Schedule schedule;
    private final Workers workers;
    private final int sides;

    /** The values of a node. */
    private final int blockSize;

    /** Like the pattern's rows, with private slots in place of the rows outside a task. */
    private final int[] slots;

    /** The vector in the factor's order, and then the slots. */
    private final double[] work;

    private final ThreadLocal<double[]> panelVector;

    Substitution(Factor factor, Schedule schedule, int sides, Workers workers) {
        this.sides = sides;
        this.factor = factor;
        this.pattern = factor.pattern;
        this.schedule = schedule;
        this.workers = workers;
        this.blockSize = factor.blockSize * sides;
        slots = pattern.rows.clone();
        int[] slotOf = new int[pattern.panels.order().length];
        int length = slotOf.length;
        for (List<Task> stage : schedule.stages()) {
            int next = slotOf.length;
            for (Task task : stage) {
                next = assignSlots(task, next, slotOf);
            }
            length = Math.max(length, next);
        }
        work = new double[length * blockSize];
        int tallest = 0;
        for (int panel = 0; panel < pattern.panels.count(); panel++) {
            tallest = Math.max(tallest, factor.height(panel));
        }
        int capacity = tallest * sides;
        panelVector = ThreadLocal.withInitial(() -> new double[capacity]);
    }

    private int assignSlots(Task task, int firstSlot, int[] slotOf) {
        int next = firstSlot;
        int end = pattern.rowStart[task.last() + 1];
        for (int k = pattern.firstBelow(task.last()); k < end; k++) {
            slotOf[slots[k]] = next++;
        }
        int outside = pattern.panels.firstColumn()[task.last() + 1];
        for (int k = pattern.rowStart[task.first()]; k < end; k++) {
            slots[k] = slots[k] < outside ? slots[k] : slotOf[slots[k]];
        }
        return next;
    }

    /** Overwrites x with L^-1 P x. */
    void forward(double[] x) {
        int[] order = pattern.panels.order();
        gather(x, order, 0, order.length, work);
        for (List<Task> stage : schedule.stages()) {
            workers.forEach(stage.size(), k -> forward(stage.get(k)));
            stage.forEach(this::collectSlots);
        }
        System.arraycopy(work, 0, x, 0, order.length * blockSize);
    }

    /** Overwrites x with P' L^-T x. */
    void backward(double[] x) {
        int[] order = pattern.panels.order();
        System.arraycopy(x, 0, work, 0, order.length * blockSize);
        for (int index = schedule.stages().size() - 1; index >= 0; index--) {
            List<Task> stage = schedule.stages().get(index);
            workers.forEach(stage.size(), k -> backward(stage.get(k)));
        }
        scatter(work, order, 0, order.length, x);
    }

    private void collectSlots(Task task) {
        for (int k = pattern.firstBelow(task.last()); k < pattern.rowStart[task.last() + 1]; k++) {
            int slot = slots[k] * blockSize;
            for (int i = 0; i < blockSize; i++) {
                work[pattern.rows[k] * blockSize + i] += work[slot + i];
            }
            Arrays.fill(work, slot, slot + blockSize, 0);
        }
    }

    private void forward(Task task) {
        double[] v = panelVector.get();
        for (int panel = task.first(); panel <= task.last(); panel++) {
            gather(work, slots, pattern.rowStart[panel], pattern.rowStart[panel + 1], v);
            forward(factor.array(panel), factor.offset(panel), factor.height(panel), factor.width(panel), v);
            scatter(v, slots, pattern.rowStart[panel], pattern.rowStart[panel + 1], work);
        }
    }

    private void backward(Task task) {
        double[] v = panelVector.get();
        for (int panel = task.last(); panel >= task.first(); panel--) {
            gather(work, pattern.rows, pattern.rowStart[panel], pattern.rowStart[panel + 1], v);
            backward(factor.array(panel), factor.offset(panel), factor.height(panel), factor.width(panel), v);
            System.arraycopy(v, 0, work, factor.firstColumn(panel) * sides, factor.width(panel) * sides);
        }
    }

    private void forward(double[] l, int offset, int height, int width, double[] v) {
        int n = sides;
        for (int first = 0; first < width; first += STRIP) {
            int end = Math.min(first + STRIP, width);
            for (int side = 0; side < n; side++) {
                for (int j = first; j < end; j++) {
                    int column = offset + j * height;
                    double solved = v[j * n + side] / l[column + j];
                    v[j * n + side] = solved;
                    for (int i = j + 1; i < end; i++) {
                        v[i * n + side] -= l[column + i] * solved;
                    }
                }
            }
            int below = offset + first * height + end;
            if (end < height && n == 1) {
                ROUTINES.dgemv("N", height - end, end - first, -1, l, below, height, v, first, 1, 1, v, end, 1);
            } else if (end < height) {
                ROUTINES.dgemm(
                        "N",
                        "T",
                        n,
                        height - end,
                        end - first,
                        -1,
                        v,
                        first * n,
                        n,
                        l,
                        below,
                        height,
                        1,
                        v,
                        end * n,
                        n);
            }
        }
    }

    private void backward(double[] l, int offset, int height, int width, double[] v) {
        int n = sides;
        for (int first = (width - 1) / STRIP * STRIP; first >= 0; first -= STRIP) {
            int end = Math.min(first + STRIP, width);
            int below = offset + first * height + end;
            if (end < height && n == 1) {
                ROUTINES.dgemv("T", height - end, end - first, -1, l, below, height, v, end, 1, 1, v, first, 1);
            } else if (end < height) {
                ROUTINES.dgemm(
                        "N",
                        "N",
                        n,
                        end - first,
                        height - end,
                        -1,
                        v,
                        end * n,
                        n,
                        l,
                        below,
                        height,
                        1,
                        v,
                        first * n,
                        n);
            }
            for (int j = end - 1; j >= first; j--) {
                int column = offset + j * height;
                for (int side = 0; side < n; side++) {
                    double rest = v[j * n + side];
                    for (int i = j + 1; i < end; i++) {
                        rest -= l[column + i] * v[i * n + side];
                    }
                    v[j * n + side] = rest / l[column + j];
                }
            }
        }
    }

    private void gather(double[] spread, int[] nodes, int from, int to, double[] packed) {
        if (blockSize >= LONG_BLOCK) {
            for (int k = from; k < to; k++) {
                System.arraycopy(spread, nodes[k] * blockSize, packed, (k - from) * blockSize, blockSize);
            }
            return;
        }
        for (int i = 0; i < blockSize; i++) {
            for (int k = from; k < to; k++) {
                packed[(k - from) * blockSize + i] = spread[nodes[k] * blockSize + i];
            }
        }
    }

    private void scatter(double[] packed, int[] nodes, int from, int to, double[] spread) {
        if (blockSize >= LONG_BLOCK) {
            for (int k = from; k < to; k++) {
                System.arraycopy(packed, (k - from) * blockSize, spread, nodes[k] * blockSize, blockSize);
            }
            return;
        }
        for (int i = 0; i < blockSize; i++) {
            for (int k = from; k < to; k++) {
                spread[nodes[k] * blockSize + i] = packed[(k - from) * blockSize + i];
            }
        }
    }
}
