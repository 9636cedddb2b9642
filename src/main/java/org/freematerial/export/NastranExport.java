package org.freematerial.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.freematerial.export.BulkWriter.BLANK;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freematerial.fem.Dof;
import org.freematerial.fem.Model;
import org.freematerial.linalg.Vec;
import org.freematerial.response.CaseResponse;
import org.freematerial.store.result.Run;

/** Writes a result as a linear static deck for Nastran, with a subcase for each load case. */
public final class NastranExport {
    /** How every such deck begins. */
    public static final String SIGNATURE = "$ A design by FMO Solver\n";

    private final Subject subject;
    private final Writer writer;
    private final BulkWriter bulk;
    private final NastranLinks links;
    private final Restraints restraints;

    private NastranExport(Run run, Writer writer) {
        this.writer = writer;
        subject = new Subject(run);
        bulk = new BulkWriter(writer, NastranElements.largestProperty(subject));
        restraints = new Restraints(subject);
        links = new NastranLinks(subject, restraints, bulk);
    }

    public static Exported write(Run run, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
        NastranExport export = new NastranExport(run, writer);
        export.writeControl();
        writer.write("BEGIN BULK\n");
        export.writeGrids();
        new NastranElements(export.subject, export.bulk).write();
        export.links.write();
        for (int loadCase = 0; loadCase < run.structure().cases(); loadCase++) {
            export.writeLoads(loadCase);
        }
        writer.write("ENDDATA\n");
        writer.flush();
        return Exported.of(export.subject);
    }

    /** The sets of a subcase have its number. Temperatures are counted on from the last. */
    private void writeControl() throws IOException {
        writer.write(SIGNATURE + "SOL 101\nCEND\nTITLE = " + label(subject.run.name()) + "\n");
        writer.write("ECHO = NONE\nDISPLACEMENT = ALL\nSTRESS = ALL\nSPCFORCES = ALL\n");
        writer.write(links.hasEquations() ? "MPC = " + NastranLinks.EQUATIONS + "\n" : "");
        for (int loadCase = 0; loadCase < subject.structure.cases(); loadCase++) {
            CaseResponse response = subject.run.solution().cases().get(loadCase);
            bulk.comment("Compliance: " + response.compliance());
            writer.write("SUBCASE " + (loadCase + 1) + "\n  LABEL = " + label(response.name()) + "\n");
            int supports = links.supportSet(loadCase);
            writer.write(supports > 0 ? "  SPC = " + supports + "\n" : "");
            boolean loaded = Arrays.stream(subject.load(loadCase)).anyMatch(force -> force != 0);
            writer.write(loaded ? "  LOAD = " + (loadCase + 1) + "\n" : "");
            writer.write(restraints.isHeated(loadCase) ? "  TEMPERATURE(LOAD) = " + heatSet(loadCase) + "\n" : "");
        }
    }

    private int heatSet(int loadCase) {
        return subject.structure.cases() + loadCase + 1;
    }

    /** A dollar would begin a comment, and a last comma a continuation. The line must end by column 72. */
    private static String label(String text) {
        String plain = Cards.plain(text).replaceAll("[$,]", "?");
        return plain.substring(0, Math.min(plain.length(), 60));
    }

    private void writeGrids() throws IOException {
        boolean plane = subject.model.kind() == Model.Kind.PLANE;
        for (int node : subject.nodes.stream().toArray()) {
            Optional<double[]> axes = subject.localAxes(node);
            Object system = axes.isPresent() ? system(bulk, axes.get()) : BLANK;
            List<Dof> lacking = Arrays.stream(Dof.values())
                    .filter(dof -> plane && !subject.has(node, dof))
                    .toList();
            bulk.card(
                    "GRID",
                    subject.nodeId(node),
                    BLANK,
                    subject.mesh.position(node),
                    system,
                    BulkWriter.digits(lacking));
        }
    }

    /** A rectangular system with these three axes. */
    static long system(BulkWriter bulk, double[] axes) throws IOException {
        return bulk.define("CORD2R", BLANK, Vec.ZERO, Vec.at(axes, 2), Vec.at(axes, 0));
    }

    private void writeLoads(int loadCase) throws IOException {
        double[] load = subject.load(loadCase);
        for (int node : subject.nodes.stream().toArray()) {
            for (int first = 0; first < 6; first += 3) {
                double[] vector = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    int unknown = subject.structure.unknown(node, Dof.of(first + axis));
                    vector[axis] = unknown < 0 ? 0 : load[unknown];
                }
                if (Arrays.stream(vector).anyMatch(component -> component != 0)) {
                    bulk.card(first == 0 ? "FORCE" : "MOMENT", loadCase + 1, subject.nodeId(node), 0, 1.0, vector);
                }
            }
        }
        if (restraints.isHeated(loadCase)) {
            double[] rises = restraints.temperatures(loadCase);
            bulk.card("TEMPD", heatSet(loadCase), 0.0);
            for (int node : subject.nodes.stream().filter(n -> rises[n] != 0).toArray()) {
                bulk.card("TEMP", heatSet(loadCase), subject.nodeId(node), rises[node]);
            }
        }
    }
}
