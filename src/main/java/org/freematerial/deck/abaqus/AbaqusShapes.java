package org.freematerial.deck.abaqus;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.deck.draft.ElementShape;
import org.freematerial.deck.draft.Findings;
import org.freematerial.fem.Formulation;
import org.freematerial.mesh.ElementType;

/** The types of element of Abaqus and CalculiX, by their names. */
final class AbaqusShapes {
    /** The number of nodes of a type that is not known. */
    static final int ANY = 0;

    private static final Pattern CONTINUUM = Pattern.compile("(C3D|CPS|CPE|M3D|S)(\\d{1,2})(R|I|M|S|T|R5)?H?S?");
    private static final Pattern LINE = Pattern.compile("(?:B|PIPE)[23]([123])R?H?|T[23]D([23])H?");
    private static final Map<String, ElementType> SOLIDS = Map.of(
            "4", ElementType.TET4,
            "10", ElementType.TET10,
            "6", ElementType.WEDGE6,
            "15", ElementType.WEDGE15,
            "8", ElementType.HEX8,
            "20", ElementType.HEX20);
    private static final Map<String, ElementType> SURFACES = Map.of(
            "3", ElementType.TRI3,
            "6", ElementType.TRI6,
            "4", ElementType.QUAD4,
            "8", ElementType.QUAD8,
            "9", ElementType.QUAD9);

    private AbaqusShapes() {}

    static ElementShape of(String name) {
        Matcher parts = CONTINUUM.matcher(name);
        if (parts.matches()) {
            boolean solid = name.startsWith("C3D");
            String nodes = String.valueOf(parts.group(2));
            ElementType type = (solid ? SOLIDS : SURFACES).get(nodes);
            if (type != null) {
                return ElementShape.of(name, type);
            }
            if (solid && nodes.equals("27")) {
                return ElementShape.reordered(name, ElementType.HEX27, 26, 24, 23, 25, 21, 22, 20);
            }
        }
        Matcher line = LINE.matcher(name);
        if (line.matches()) {
            return ElementShape.other(name, 1, "2".equals(line.group(1)) || "3".equals(line.group(2)) ? 3 : 2);
        }
        return switch (name) {
            case "C3D5", "C3D5H" -> ElementShape.pyramid(name);
            case "STRI3" -> ElementShape.of(name, ElementType.TRI3);
            case "STRI65" -> ElementShape.of(name, ElementType.TRI6);

            case "SPRINGA", "SPRING2", "DASHPOTA", "DASHPOT2" -> ElementShape.other(name, 0, 2);
            case "SPRING1", "DASHPOT1", "MASS", "ROTARYI", "DCOUP2D", "DCOUP3D" -> ElementShape.other(name, 0, 1);
            default -> ElementShape.other(name, 0, ANY);
        };
    }

    /** Whether a type is a spring, a mass or the like, which another keyword gives its meaning. */
    static boolean isDiscrete(ElementShape shape) {
        return shape.dimension() == 0 && shape.nodes() != ANY;
    }

    static boolean isShell(ElementShape shape) {
        return shape.name().startsWith("S");
    }

    static boolean isMembrane(ElementShape shape) {
        return shape.name().startsWith("M3D");
    }

    static boolean isBeam(ElementShape shape) {
        return shape.dimension() == 1 && !shape.name().startsWith("T");
    }

    /** Whether a beam or truss stays in the xy plane. */
    static boolean isPlanar(ElementShape shape) {
        return shape.dimension() == 1 && shape.name().matches("(B|PIPE|T)2.*");
    }

    static Formulation formulation(ElementShape shape) {
        String name = shape.name();
        if (name.matches("(C3D8|CP[SE]4)IH?")) {
            return Formulation.INCOMPATIBLE;
        }
        return name.matches("(C3D(8|20|27)|CP[SE][48])RH?") ? Formulation.REDUCED : Formulation.FULL;
    }

    /** Tells the user where our element is not quite the one that a type names. */
    static void noteDifferences(ElementShape shape, Findings findings) {
        String name = shape.name();
        String suffix = name.replaceFirst("^(C3D|CPS|CPE|M3D|STRI|S)\\d+", "");
        if (shape.type() == ElementType.WEDGE6) {
            findings.note(name + " elements are integrated fully here, at six points in place of two");
        } else if (suffix.contains("R") && formulation(shape) == Formulation.FULL) {
            findings.note(name + " elements have reduced integration, and are integrated fully here");
        } else if (formulation(shape) == Formulation.FULL ? !suffix.isEmpty() : suffix.length() > 1) {
            int kept = formulation(shape) == Formulation.FULL ? 0 : 1;
            findings.note(name + " elements are solved as plain "
                    + name.substring(0, name.length() - suffix.length() + kept) + ", which may be stiffer");
        }
    }
}
