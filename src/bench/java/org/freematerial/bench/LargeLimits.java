package org.freematerial.bench;

import java.util.List;

/** Limits on models whose time matters, beside release 1 or beside the same problem without them. */
final class LargeLimits {
    private static final int HEAP_GIGABYTES = 12;

    private LargeLimits() {}

    static Table tBar(Lab lab) {
        Job job = Job.of("stress-t-bar");
        return Examples.beside(lab, job.released(), job.gap("1.0e-4"), 1.0 / 3);
    }

    static Table shellBeam(Lab lab) {
        Job job =
                Job.of("shell-beam").with("constraints.stress.relative", "0.4").gap("1.0e-4");
        return Examples.beside(lab, job.released(), job, 1.0 / 3);
    }

    /** Free tensors under a buckling limit, to a tolerance that is ten times finer than release 1's. */
    static Table crowd(Lab lab) {
        Job job = Job.of("column-buckling", 100, 50).with("design.model", "fmo");
        return Examples.beside(lab, job.gap("1.0e-2").released(), job.gap("1.0e-3"), 1.0 / 3);
    }

    static Table lShape(Lab lab) {
        Job job = Job.of("stress-l-shape-3d", 88, 88, 35).inHeap(HEAP_GIGABYTES);
        return Examples.beside(lab, job.with("constraints", "null"), job.gap("1.0e-3"), 10);
    }

    static Table column(Lab lab) {
        Job job = Job.of("column-3d", 112, 30, 30)
                .with("design.model", "density")
                .gap("1.0e-3")
                .inHeap(HEAP_GIGABYTES);
        return Examples.table(lab, List.of(job, job.with("constraints", "{vibration: {eigenvalue: 0.012}}")));
    }
}
