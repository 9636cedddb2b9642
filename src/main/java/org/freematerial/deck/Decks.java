package org.freematerial.deck;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.freematerial.deck.abaqus.AbaqusReader;
import org.freematerial.deck.abaqus.Dialect;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.MaterialAxes;
import org.freematerial.deck.gmsh.GmshReader;
import org.freematerial.deck.nastran.NastranReader;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;
import org.freematerial.fem.Model;
import org.freematerial.io.Sources;

/** Reads a mesh or deck in the format that its name shows. */
public final class Decks {
    @FunctionalInterface
    private interface Reader {
        Model read(String path, Sources sources, Findings findings, Optional<Dialect> dialect, MaterialAxes axes);
    }

    private record Format(String name, Reader reader, List<String> endings) {}

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "Gmsh",
                    (path, sources, findings, dialect, axes) -> GmshReader.read(path, sources, findings),
                    List.of(".msh", ".msh2", ".msh4")),
            new Format("Abaqus", AbaqusReader::read, List.of(".inp")),
            new Format(
                    "Nastran",
                    (path, sources, findings, dialect, axes) -> NastranReader.read(path, sources, findings, axes),
                    List.of(".bdf", ".nas", ".dat", ".fem", ".blk", ".bulk", ".nastran")));

    private Decks() {}

    /** Whether a file's name, with or without ".gz", ends as a mesh's or a deck's does. */
    public static boolean isDeck(String name) {
        return formatOf(name).isPresent();
    }

    /**
     * Reads a deck to solve it, and refuses one with unsupported cards.
     *
     * @param skippedCards the names of unsupported cards to do without
     * @param dialect whose rules an .inp deck follows; empty for a guess
     */
    public static Deck read(String path, Sources sources, Set<String> skippedCards, Optional<Dialect> dialect) {
        Findings findings = new Findings(skippedCards);
        Deck deck = parse(path, sources, findings, dialect);
        if (!deck.unsupported().isEmpty()) {
            throw findings.refusal(!deck.model().loadCases().isEmpty());
        }
        return deck;
    }

    /** Reads a deck only to describe it: unsupported cards are listed, and its model must not be solved. */
    public static Deck describe(String path, Sources sources, Set<String> skippedCards, Optional<Dialect> dialect) {
        return parse(path, sources, new Findings(skippedCards), dialect);
    }

    /** The same for a deck as it stands. */
    public static Deck read(String path, Sources sources, Set<String> skippedCards) {
        return read(path, sources, skippedCards, Optional.empty());
    }

    /** Whether a file's name shows a format that has dialects. */
    public static boolean hasDialects(String name) {
        return formatOf(name).filter(format -> format.name().equals("Abaqus")).isPresent();
    }

    private static Deck parse(String path, Sources sources, Findings findings, Optional<Dialect> dialect) {
        Format format = formatOf(path).orElseThrow(() -> unknownFormat(path));
        try {
            MaterialAxes axes = new MaterialAxes();
            Model model = format.reader().read(path, sources, findings, dialect, axes);
            return new Deck(model, format.name(), findings.notes(), findings.unsupported(), axes);
        } catch (InputException fault) {
            if (findings.unsupported().isEmpty()) {
                throw fault;
            }
            // The fault may well follow from what was left out, so the user gets both.
            throw findings.refusal(fault);
        }
    }

    private static Optional<Format> formatOf(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return FORMATS.stream()
                .filter(format -> format.endings().stream().anyMatch(plain::endsWith))
                .findFirst();
    }

    private static InputException unknownFormat(String path) {
        String endings = FORMATS.stream()
                .map(format -> String.join(" ", format.endings()) + " (" + format.name() + ")")
                .collect(Collectors.joining(", "));
        return new InputException(
                new Origin(path, 0), "the file's name does not show its format", "End it in one of " + endings);
    }
}
