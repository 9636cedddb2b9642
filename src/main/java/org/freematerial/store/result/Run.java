package org.freematerial.store.result;

import java.util.List;
import java.util.Optional;
import org.freematerial.fem.Structure;
import org.freematerial.linalg.small.Lanes;
import org.freematerial.method.Iteration;
import org.freematerial.method.Solution;
import org.freematerial.problem.Problem;

/**
 * A run that has ended, as it comes from the optimizer or as it is read back from its folder.
 *
 * @param problem empty after an analysis, which has no design space and no goal
 * @param problemYaml the problem file with every default filled in
 * @param engine spark or threads
 * @param blas the library that did the dense algebra
 * @param kernels vector or scalar
 */
public record Run(
        String name,
        Structure structure,
        Optional<Problem> problem,
        Solution solution,
        List<Iteration> history,
        String problemYaml,
        String engine,
        String blas,
        String kernels) {
    /** One whose elements were worked on in this process. */
    public Run(
            String name,
            Structure structure,
            Optional<Problem> problem,
            Solution solution,
            List<Iteration> history,
            String problemYaml,
            String engine,
            String blas) {
        this(
                name,
                structure,
                problem,
                solution,
                history,
                problemYaml,
                engine,
                blas,
                Lanes.fastest().vectorized() ? "vector" : "scalar");
    }
}
