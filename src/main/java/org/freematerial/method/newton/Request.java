package org.freematerial.method.newton;

import org.freematerial.design.cell.Cell;
import org.freematerial.design.cell.CellBounds;
import org.freematerial.fem.assembly.Patch;
import org.freematerial.problem.Variant;
import org.freematerial.response.Duals;

/**
 * What the shards need for their part of a Newton system.
 *
 * @param mu the cells' barrier parameter
 * @param shift adds tr(dX X^-1 dX shift S) to the curvature of a cell. S is the moment of the strains that make the model
 *     indefinite, so that a shift of 1/2 makes it convex, plus a little of the identity
 * @param isotropic that multiple of the identity, for a unit of volume
 */
record Request(
        Duals duals,
        NodalFields fields,
        CellBounds bounds,
        ElasticBarrier barrier,
        double mu,
        double shift,
        double isotropic) {
    Cell newCell(Patch patch) {
        return new Cell(patch.kinematics().blocks(), bounds, Variant.Direction.NT);
    }

    /** Whether each mode has a field to itself, so that the system has the true Hessian. */
    boolean exact() {
        return fields.modes().exact() == duals.modes().size();
    }

    Request shifted(double by) {
        return new Request(duals, fields, bounds, barrier, mu, by, isotropic);
    }
}
