package org.freematerial.store.problem;

import org.freematerial.fem.Load;
import org.freematerial.fem.Model;

/** Says where a problem's answer will not mean what its author may take it for. */
final class Cautions {
    private Cautions() {}

    /** Whether a load acts on the material itself. */
    static boolean hasWeight(Model model) {
        return model.loadCases().stream()
                .flatMap(loadCase -> loadCase.loads().stream())
                .map(Load::action)
                .anyMatch(action -> action instanceof Load.Gravity
                        || action instanceof Load.Centrifugal
                        || action instanceof Load.BodyForce);
    }
}
