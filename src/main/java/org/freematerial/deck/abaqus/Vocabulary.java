package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.freematerial.deck.text.Words;

/** The keywords that the reader knows, with the parameters of each that it honours or that change nothing. */
final class Vocabulary {
    /** Where a keyword belongs, which tells how it is read. */
    enum Place {
        /** Read at once, since its data may be large or later keywords depend on it. */
        MESH,
        /** Kept with its part until the mesh is built. */
        MODEL,
        MATERIAL,
        COUPLING,
        STEP,
        /** A request for output. */
        OUTPUT,
        /** Without effect on a linear static analysis. */
        HARMLESS,
        UNKNOWN
    }

    private record Entry(Place place, List<String> parameters) {}

    private static final int SHORTEST_ABBREVIATION = 3;
    private static final Map<String, Entry> ENTRIES = new HashMap<>();
    private static final Map<String, String> NAME_OF_KEY = new HashMap<>();

    static {
        define(Place.MESH, """
                INCLUDE: INPUT
                PART: NAME; END PART; ASSEMBLY: NAME; END ASSEMBLY; INSTANCE: NAME, PART; END INSTANCE
                NODE: NSET, SYSTEM, INPUT; ELEMENT: TYPE, ELSET, INPUT; SYSTEM
                NSET: NSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED
                ELSET: ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED
                NGEN: NSET, LINE; NFILL: NSET, BIAS; ELGEN: ELSET
                NCOPY: OLD SET, NEW SET, CHANGE NUMBER, SHIFT, MULTIPLE
                STEP: NAME, NLGEOM, PERTURBATION, INC, INCF, AMPLITUDE, UNSYMM, EXTRAPOLATION, CONVERT SDI, SOLVER, \
                THERMAL NETWORK, SHOCK SMOOTHING
                END STEP; END; RESTART: WRITE, FREQUENCY, OVERLAY, NUMBER INTERVAL, TIME MARKS
                INITIAL CONDITIONS: TYPE, INPUT, USER""");
        define(Place.MODEL, """
                MATERIAL: NAME; ORIENTATION: NAME, SYSTEM, DEFINITION; TRANSFORM: NSET, TYPE
                SOLID SECTION: ELSET, MATERIAL, ORIENTATION, CONTROLS, STACK DIRECTION, NODAL THICKNESS, OFFSET
                MEMBRANE SECTION: ELSET, MATERIAL, ORIENTATION, OFFSET, DENSITY, CONTROLS, POISSON, NODAL THICKNESS
                BEAM SECTION: ELSET, MATERIAL, SECTION, ORIENTATION, OFFSET1, OFFSET2, NODAL THICKNESS, POISSON, \
                TEMPERATURE, ROTARY INERTIA, LUMPED
                BEAM GENERAL SECTION: ELSET, MATERIAL, SECTION, ORIENTATION, OFFSET1, OFFSET2, DENSITY, POISSON, ZERO, \
                ROTARY INERTIA, LUMPED
                NODAL THICKNESS: INPUT; NORMAL: TYPE; RELEASE; NONSTRUCTURAL MASS: ELSET, UNITS, DISTRIBUTION
                TIE: NAME, POSITION TOLERANCE, ADJUST, TYPE, NO THICKNESS, TIED NSET, CYCLIC SYMMETRY
                CYCLIC SYMMETRY MODEL: N, TIE, NGRAPH, ELSET, CHECK; DISTRIBUTION: NAME, LOCATION, TABLE, INPUT
                SHELL SECTION: ELSET, MATERIAL, ORIENTATION, COMPOSITE, SYMMETRIC, LAYUP, OFFSET, DENSITY, CONTROLS, \
                POISSON, SECTION INTEGRATION, STACK DIRECTION, TEMPERATURE, NODAL THICKNESS
                SHELL GENERAL SECTION: ELSET, MATERIAL, ORIENTATION, COMPOSITE, SYMMETRIC, LAYUP, OFFSET, DENSITY, \
                CONTROLS, POISSON
                SURFACE: NAME, TYPE, INTERNAL, TRIM
                AMPLITUDE: NAME, DEFINITION, TIME, VALUE, SMOOTH, INPUT, SHIFTX, SHIFTY, SCALEX, SCALEY
                RIGID BODY: REF NODE, ROT NODE, NSET, PIN NSET, TIE NSET, ELSET, ISOTHERMAL
                COUPLING: REF NODE, SURFACE, CONSTRAINT NAME, ORIENTATION
                KINEMATIC COUPLING: REF NODE, ORIENTATION; DISTRIBUTING COUPLING: ELSET; EQUATION: INPUT; MPC: INPUT
                SPRING: ELSET, ORIENTATION, NONLINEAR
                MASS: ELSET, ALPHA, COMPOSITE; ROTARY INERTIA: ELSET, ALPHA, COMPOSITE""");
        define(Place.COUPLING, "KINEMATIC; DISTRIBUTING: WEIGHTING METHOD, COUPLING, ROTATIONAL COUPLING");
        define(Place.MATERIAL, """
                ELASTIC: TYPE, MODULI; DENSITY; EXPANSION: TYPE, ZERO, USER
                PLASTIC: *; CYCLIC HARDENING: *; DEFORMATION PLASTICITY: *; CREEP: *; HYPERELASTIC: *; HYPERFOAM: *
                VISCOELASTIC: *; USER MATERIAL: *; RATE DEPENDENT: *; DAMAGE INITIATION: *; DAMAGE EVOLUTION: *""");
        define(Place.STEP, """
                STATIC: SOLVER, DIRECT, STABILIZE, ALLSDTOL, CONTINUE, FACTOR, LONG TERM, EXPLICIT, TIME RESET, \
                TOTAL TIME AT START
                BOUNDARY: OP, AMPLITUDE, TIME DELAY, TYPE, FIXED; CLOAD: OP, AMPLITUDE, TIME DELAY, FOLLOWER
                DLOAD: OP, AMPLITUDE, TIME DELAY, FOLLOWER, CONSTANT RESULTANT
                DSLOAD: OP, AMPLITUDE, TIME DELAY, FOLLOWER, CONSTANT RESULTANT
                LOAD CASE: NAME; END LOAD CASE
                TEMPERATURE: OP, AMPLITUDE, TIME DELAY, INPUT; INERTIA RELIEF: REMOVE, ORIENTATION""");
        define(Place.OUTPUT, """
                HEADING; PREPRINT; PRINT; MONITOR; FILE FORMAT; TIME POINTS; DIAGNOSTICS; POST OUTPUT; DEBUG
                OUTPUT; NODE OUTPUT; ELEMENT OUTPUT; CONTACT OUTPUT; ENERGY OUTPUT; MODAL OUTPUT; RADIATION OUTPUT
                INTEGRATED OUTPUT; INTEGRATED OUTPUT SECTION; INCREMENTATION OUTPUT; ELEMENT MATRIX OUTPUT; FILTER
                NODE PRINT; EL PRINT; CONTACT PRINT; ENERGY PRINT; SECTION PRINT; FACE PRINT; MODAL PRINT
                NODE FILE; EL FILE; CONTACT FILE; ENERGY FILE; SECTION FILE; MODAL FILE; REFINE MESH; CONTOUR INTEGRAL""");
        define(Place.HARMLESS, """
                UNIT SYSTEM; NO ANALYSIS; DESIGN VARIABLES; SPECIFIC GAS CONSTANT; FLUID CONSTANTS; DISTRIBUTION TABLE
                CONTROLS; SOLVER CONTROLS; SECTION CONTROLS; CONSTRAINT CONTROLS; HOURGLASS STIFFNESS
                PHYSICAL CONSTANTS; CONDUCTIVITY; SPECIFIC HEAT; LATENT HEAT; INELASTIC HEAT FRACTION
                ELECTRICAL CONDUCTIVITY; MAGNETIC PERMEABILITY; JOULE HEAT FRACTION; DAMPING; DASHPOT; DEPVAR
                FAIL STRESS; FAIL STRAIN; SECTION POINTS; USER OUTPUT VARIABLES
                SURFACE INTERACTION; SURFACE BEHAVIOR; FRICTION; GAP CONDUCTANCE; CONTACT DAMPING""");
    }

    private Vocabulary() {}

    /** Entries end in a semicolon or a line end. The parameter "*" stands for any. */
    private static void define(Place place, String entries) {
        for (String entry : entries.split("; |\n", -1)) {
            List<String> words = List.of(entry.split("[:,] ", -1));
            ENTRIES.put(words.get(0), new Entry(place, words.subList(1, words.size())));
            NAME_OF_KEY.put(Words.key(words.get(0)), words.get(0));
        }
    }

    /** The full name of a keyword, which may be written with any blanks and cut short where that is unambiguous. */
    static String keyword(String written) {
        String exact = NAME_OF_KEY.get(Words.key(written));
        if (exact != null) {
            return exact;
        }
        String full = complete(written, ENTRIES.keySet());
        return place(full) == Place.HARMLESS || isOutput(full) ? plain(written) : full;
    }

    /** The same for one of a keyword's parameters. */
    static String parameter(String keyword, String written) {
        return complete(written, entry(keyword).parameters());
    }

    private static String complete(String written, Collection<String> names) {
        String key = Words.key(written);
        List<String> longer = new ArrayList<>();
        for (String name : names) {
            String nameKey = Words.key(name);
            if (nameKey.equals(key)) {
                return name;
            }
            if (key.length() >= SHORTEST_ABBREVIATION && nameKey.startsWith(key)) {
                longer.add(name);
            }
        }
        return longer.size() == 1 ? longer.get(0) : plain(written);
    }

    private static String plain(String written) {
        return written.strip().toUpperCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    static Place place(String keyword) {
        return entry(keyword).place();
    }

    static boolean isOutput(String keyword) {
        return place(keyword) == Place.OUTPUT || keyword.equals("RESTART");
    }

    static boolean accepts(String keyword, String parameter) {
        Entry entry = entry(keyword);
        return entry.place() == Place.HARMLESS
                || entry.place() == Place.OUTPUT
                || entry.parameters().contains("*")
                || entry.parameters().contains(parameter);
    }

    private static Entry entry(String keyword) {
        return ENTRIES.getOrDefault(keyword, new Entry(Place.UNKNOWN, List.of("*")));
    }
}
