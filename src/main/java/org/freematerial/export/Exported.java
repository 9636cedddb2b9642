package org.freematerial.export;

import java.util.List;
import java.util.Locale;

/**
 * What there is to say of a deck that was written.
 *
 * @param description one line
 * @param warnings where the deck is not quite the result, or does not suit every solver
 */
public record Exported(String description, List<String> warnings) {
    static Exported of(Subject subject) {
        long elements = subject.elements().count();
        int members = subject.model.attachments().members().size();
        String description = String.format(
                Locale.ROOT,
                "%,d%s elements, %,d nodes, %d load case%s",
                elements + members,
                elements < subject.mesh.elements() ? " solid" : "",
                subject.nodes.cardinality(),
                subject.structure.cases(),
                subject.structure.cases() == 1 ? "" : "s");
        return new Exported(description, subject.warnings());
    }
}
