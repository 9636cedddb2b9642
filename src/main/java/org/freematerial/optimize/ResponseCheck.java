package org.freematerial.optimize;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.freematerial.design.Field;
import org.freematerial.response.Audit;
import org.freematerial.response.CaseResponse;

/** Holds what a result says of its load cases and fields to what was found afresh. */
final class ResponseCheck {
    /** Repeated eigenvalues leave the shapes of their modes open. */
    private static final String MODE = "(buckling|vibration)Mode\\d.*";

    /** For a field, whose values in nearly void cells an iterative solve leaves less certain than any figure. */
    private static final double FIELD = 1e-4;

    private ResponseCheck() {}

    /** Results of release 1 have no largest displacement, no reaction, and no rotations of reference nodes. */
    static void compare(CaseResponse claim, CaseResponse found, Audit audit) {
        String in = " in load case '" + claim.name() + "'";
        audit.compare("the compliance" + in, claim.compliance(), found.compliance(), Audit.SOLVED);
        audit.compare("the largest stress" + in, claim.maxStress(), found.maxStress(), Audit.SOLVED);
        audit.compare(
                "the displacement" + in,
                claim.displacement(),
                Arrays.copyOf(found.displacement(), claim.displacement().length),
                Audit.SOLVED);
        audit.compare("the stress" + in, claim.stress(), found.stress(), Audit.SOLVED, found.maxStress());
        audit.require(
                Math.abs(claim.imbalance() - found.imbalance()) <= Audit.SOLVED
                        || Double.isNaN(claim.imbalance() + found.imbalance()),
                "the imbalance" + in + " is " + Audit.number(found.imbalance()) + ", not "
                        + Audit.number(claim.imbalance()));
        if (claim.reaction().length > 0) {
            audit.compare(
                    "the largest displacement" + in, claim.maxDisplacement(), found.maxDisplacement(), Audit.SOLVED);
            // Loads may balance each other, so the reaction's own size is no scale for its error.
            double slack = Audit.SOLVED
                    * Math.max(
                            Arrays.stream(found.reaction()).map(Math::abs).sum(),
                            Math.abs(found.compliance()) / Math.max(Double.MIN_NORMAL, found.maxDisplacement()));
            audit.require(
                    claim.reaction().length == found.reaction().length
                            && IntStream.range(0, found.reaction().length)
                                    .allMatch(i -> Math.abs(claim.reaction()[i] - found.reaction()[i]) <= slack),
                    "the reaction" + in + " is " + Arrays.toString(found.reaction()) + ", not "
                            + Arrays.toString(claim.reaction()));
        }
    }

    /** A stored field that was not found is named as unchecked, but for the multipliers that the lower bound has used. */
    static void compare(List<Field> stored, List<Field> found, Audit audit) {
        Map<String, Field> fresh = new HashMap<>();
        found.forEach(field -> fresh.put(field.name(), field));
        List<Field> claims = stored.stream()
                .filter(field -> !field.name().matches(MODE + "|stressLimitActive|" + Field.DUAL_MODE + ".*"))
                .toList();
        for (Field claim : claims) {
            Field field = fresh.get(claim.name());
            if (field == null) {
                audit.cannotCheck("the field " + claim.name(), "it is not a function of this design");
            } else {
                audit.compare("the field " + claim.name(), claim.values(), field.values(), FIELD);
            }
        }
        if (stored.stream().anyMatch(field -> field.name().matches(MODE))) {
            audit.cannotCheck("the shapes of the modes", "they are not unique; their eigenvalues are checked");
        }
    }
}
