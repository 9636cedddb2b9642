package org.freematerial.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.freematerial.diagnostics.InputException;
import org.freematerial.fem.Model;
import org.freematerial.mesh.ElementType;
import org.freematerial.mesh.Mesh;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/** Writes a result as a deck for Abaqus and CalculiX, with one step for each load case. */
public final class AbaqusExport {
    /** How every such deck begins. */
    public static final String SIGNATURE = "*HEADING\nA design by FMO Solver\n";

    /** CalculiX sizes its arrays by the largest id. Larger ones, as of the instances in an assembly, are replaced. */
    private static final long LARGEST_ID = 50_000_000;

    private static final int FIELDS_PER_LINE = 16;

    private AbaqusExport() {}

    public static void write(Run run, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
        Cards cards = new Cards(writer);
        Mesh mesh = run.structure().mesh();
        IntToLongFunction nodeIds = ids(mesh.nodes(), mesh::nodeId);
        IntToLongFunction elementIds = ids(mesh.elements(), mesh::elementId);
        AbaqusNodes nodes = new AbaqusNodes(run.structure(), nodeIds, cards);
        writer.write(SIGNATURE);
        cards.comment("Problem: ", run.name());
        cards.comment("A step's compliance is twice its total strain energy.", "");
        nodes.writeNodes();
        writeElements(run.structure().model(), nodeIds, elementIds, cards);
        AbaqusSections sections = new AbaqusSections(run, cards);
        for (int element = 0; element < mesh.elements(); element++) {
            sections.write(element, elementIds.applyAsLong(element));
        }
        nodes.writeLocalAxes();
        nodes.writeSprings(1
                + IntStream.range(0, mesh.elements())
                        .mapToLong(elementIds)
                        .max()
                        .orElseThrow());
        nodes.writeSupportsAndLinks();
        for (int loadCase = 0; loadCase < run.structure().cases(); loadCase++) {
            CaseResponse response = run.solution().cases().get(loadCase);
            cards.comment("Load case: ", response.name());
            cards.comment("Compliance: ", Double.toString(response.compliance()));
            cards.keyword("STEP");
            cards.keyword("STATIC");
            nodes.writeLoads(loadCase);
            cards.keyword("NODE FILE");
            cards.data("U");
            cards.keyword("EL FILE");
            cards.data("S");
            cards.keyword("EL PRINT, ELSET=EALL, TOTALS=ONLY");
            cards.data("ELSE");
            cards.keyword("END STEP");
        }
        writer.flush();
    }

    /** The user's ids where they are fit for a deck, and otherwise 1, 2, and so on. */
    private static IntToLongFunction ids(int count, IntToLongFunction own) {
        boolean fit = IntStream.range(0, count).mapToLong(own).allMatch(id -> id >= 1 && id <= LARGEST_ID);
        return fit ? own : index -> index + 1L;
    }

    private static void writeElements(Model model, IntToLongFunction nodeIds, IntToLongFunction elementIds, Cards cards)
            throws IOException {
        String current = "";
        for (int element = 0; element < model.mesh().elements(); element++) {
            String type = typeName(model, element);
            if (!type.equals(current)) {
                cards.keyword("ELEMENT, TYPE=" + type + ", ELSET=EALL");
                current = type;
            }
            List<Long> fields = new ArrayList<>(List.of(elementIds.applyAsLong(element)));
            for (int node : model.mesh().elementNodes(element)) {
                fields.add(nodeIds.applyAsLong(node));
            }
            cards.data(fields, FIELDS_PER_LINE, ",");
        }
    }

    private static String typeName(Model model, int element) {
        ElementType type = model.mesh().type(element);
        if (type == ElementType.QUAD9 || type == ElementType.HEX27) {
            throw new InputException(
                    model.mesh().origin(element),
                    "CalculiX has no element with " + type.nodes() + " nodes, such as "
                            + model.mesh().describeElement(element),
                    "Mesh without nodes in the middles of faces; in Gmsh, set Mesh.SecondOrderIncomplete = 1");
        }
        return switch (model.kind()) {
            case SOLID -> "C3D" + type.nodes();
            // The materials are written so that plane stress also stands for plane strain.
            case PLANE -> "CPS" + type.nodes();
            case SHELL -> type == ElementType.QUAD8 ? "S8R" : "S" + type.nodes();
        };
    }
}
