package org.freematerial.deck.nastran;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.draft.Missing;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.Origin;

/** The executive and case control sections: which solution is asked for, and what each subcase selects. */
final class CaseControl {
    private static final Pattern END = Pattern.compile("(?im)^[ \\t]*(BEGIN[ \\t]+BULK|CEND)\\b");
    private static final Pattern FIRST_STATEMENT =
            Pattern.compile("(?i)(SOL|ID|NASTRAN|INIT|ASSIGN|TIME|DIAG|CEND|BEGIN|SUBCASE)\\b.*|[A-Z][\\w() ]*=.*");
    private static final Pattern COMMAND = Pattern.compile("([A-Za-z][A-Za-z0-9]*)\\s*(?:\\(([^)]*)\\))?[\\s=,]*(.*)");
    private static final Pattern STARTS_COMMAND = Pattern.compile("(?i)(?!THRU|EXCEPT|BY\\b)[A-Z]");
    /** The commands that shape the load cases, which count wherever they stand. */
    private static final Pattern SELECTING = Pattern.compile(
            "SUBC.*|SUBSEQ|SYM|SYMCOM|SYMSEQ|LOAD|LOADSET|SPC|MPC|NSM|TEMP.*|DEFORM|SUPORT1|PARAM|LABEL|ANALYSIS|[KMP]2G+");

    /** By their first four letters: MYSTRAN's and other solvers' commands for debugging and output. */
    private static final Set<String> FOREIGN = Words.keys(
            "ELDA, DEBU, MEFF, MPFA, GPKE, POST, XYPL, XYPR, PLOT, HTFL, FLUX, THER, VELO, ACCE, SDIS, SVEC, NOUT, GPRS, ELSE, OFRE, OTIM, MODA, CSTA, STRT, MBDE, HDF5, MONI, SHEL, PFMO, PRST, TRLO, JINT");

    private static final Set<String> LINEAR_STATICS =
            Words.keys("1, 24, 101, 200, SESTATIC, SESTATICS, STATIC, STATICS, LINEAR STATIC, DESOPT");

    private static final Map<String, String> WORDED = Map.of("LABE", "LABEL", "SUBT", "SUBTITLE", "ANAL", "ANALYSIS");

    /** By their first four letters: commands that change the mechanics whatever their form. */
    private static final Set<String> MECHANICAL =
            Words.keys("BCON, BCSE, BGSE, BOLT, AXIS, INRE, K2GG, M2GG, P2G, PRET, STAT, DEFO, NLPA");

    /** By their first four letters: output requests and settings that may take a number. */
    private static final Set<String> HARMLESS = Words.keys("""
            TITL, ECHO, SET, SETS, OUTP, LINE, MAXL, PAGE, SYSS, SCRE, FORM, RESU, GEOM, SEAL, SUPE, REPC,
            DISP, VECT, PRES, SPCF, MPCF, OLOA, STRE, ELST, STRA, STRN, FORC, ELFO, GPFO, GPST, STRF, GPSD, ELSD, ESE,
            EKE, EDE, CSTR, CFAI, BCRE, BGRE, BOUT, ELSU, GROU, WEIG, AUTO, RIGI, VOLU, SURF, MAXM, K6RO, UNIT,
            DESO, DESG, DESS, DESV, DRSP, DSAP, MINM, DENS, THIC, SHAP, RESP, MODT, METH, CMET, SMET, NLOU,
            ID, TIME, DIAG, NAST, INIT, ASSI, CHEC, CPU, TMPD, INFI, OUTF, MSGL, ENER""");

    private final Findings findings;
    private final Subcase above;
    private final List<Subcase> subcases = new ArrayList<>();
    private boolean buckling;
    private boolean present;
    private boolean setsTemperature;

    /** A command's value, such as the 5 of "LOAD = 5". */
    record Choice(Origin origin, String command, String value) {
        Fields fields() {
            Fields fields = new Fields();
            fields.reset(command, origin);
            Arrays.stream(value.split("[\\s,]+", -1)).forEach(word -> fields.add(word, origin.line()));
            fields.dropTrailingBlanks();
            return fields;
        }
    }

    /** The choices begin as those above the first subcase. A SUBCOM adds up the loads of earlier subcases. */
    record Subcase(
            Origin origin, String number, boolean combines, Map<String, Choice> choices, List<Fields> parameters) {
        Optional<Choice> choice(String command) {
            return Optional.ofNullable(choices.get(command));
        }

        String name() {
            return choice("LABEL")
                    .or(() -> choice("SUBTITLE"))
                    .map(Choice::value)
                    .orElse("Subcase-" + number);
        }
    }

    /** Reads up to BEGIN BULK, or nothing of a file that is only bulk data. */
    CaseControl(Statements statements, Origin file, Findings findings) {
        this.findings = findings;
        this.above = new Subcase(file, "1", false, new HashMap<>(), new ArrayList<>());
        String whole = statements.text();
        if (!statements.next()) {
            return;
        }
        present = FIRST_STATEMENT.matcher(statements.line()).matches()
                || END.matcher(whole).find();
        statements.pushBack();
        if (present) {
            interpret(commands(statements));
        }
    }

    private List<Choice> commands(Statements statements) {
        List<Choice> commands = new ArrayList<>();
        while (statements.next()) {
            Origin origin = statements.origin();
            StringBuilder line = new StringBuilder(statements.line());
            boolean list = Words.key(statements.line()).matches("(SET|SUBSEQ).*");
            while (list && line.lastIndexOf(",") == line.length() - 1 && statements.next()) {
                if (STARTS_COMMAND.matcher(statements.line()).lookingAt()) {
                    statements.pushBack();
                    break;
                }
                line.append(statements.line());
            }
            Matcher parts = COMMAND.matcher(line);
            if (parts.matches()) {
                String name = Words.key(String.valueOf(parts.group(1)));
                if (name.startsWith("BEGIN")) {
                    if (!Words.key(line.toString()).equals("BEGINBULK")) {
                        findings.unsupported("BEGIN", origin, Words.shown(line.toString()), "it begins the bulk data");
                    }
                    return commands;
                }
                String describer = parts.group(2) == null ? "" : "(" + Words.key(parts.group(2)) + ")";
                commands.add(new Choice(origin, name + describer, String.valueOf(parts.group(3))));
            } else if (!line.toString().matches("[\\d\\s,.+-]*")) {
                findings.noteFirst("A line before BEGIN BULK is no command, and is ignored", origin);
            }
        }
        throw Missing.end(statements.origin(), "without BEGIN BULK");
    }

    private void interpret(List<Choice> commands) {
        int executiveEnd = commands.stream().map(Choice::command).toList().indexOf("CEND");
        boolean plotting = false;
        for (int k = 0; k < commands.size(); k++) {
            Choice command = commands.get(k);
            boolean selects = SELECTING.matcher(command.command()).matches()
                    || MECHANICAL.stream().anyMatch(command.command()::startsWith);
            if (command.command().matches("OUTPUT\\((PLOT|POST|XY.*)\\)")) {
                plotting = true;
            } else if ((plotting || k < executiveEnd) && selects) {
                findings.noteFirst(
                        "Case control that stands before CEND or among plot commands is read all the same",
                        command.origin());
                plotting &= !command.command().startsWith("SUBC");
                caseCommand(command);
            } else if (command.command().equals("SOL")) {
                solution(command);
            } else if (k > executiveEnd && !plotting) {
                caseCommand(command);
            } else if (command.command().matches("(M?ALTER|RESTART).*")) {
                findings.unsupported(command.command(), command.origin(), Words.shown(command.command()));
            }
        }
    }

    private void solution(Choice command) {
        String name = Words.key(command.value().split(",", -1)[0]);
        buckling = Set.of("5", "105", "SEBUCKL", "BUCKLING").contains(name);
        if (buckling) {
            findings.note("Of the buckling solution, only the static subcases are read");
        } else if (!LINEAR_STATICS.contains(name)) {
            findings.unsupported(
                    "SOL",
                    command.origin(),
                    "SOL " + Words.shown(name),
                    "its subcases with loads are linear and static");
        }
    }

    private void caseCommand(Choice command) {
        String name = command.command().replaceFirst("\\(.*", "");
        String stem = name.substring(0, Math.min(4, name.length()));
        Subcase current = subcases.isEmpty() ? above : subcases.get(subcases.size() - 1);
        Map<String, Choice> choices = current.choices();
        if (stem.equals("SUBC")) {
            String number = Integer.toString(command.fields().id(0));
            Subcase subcase = new Subcase(
                    command.origin(),
                    number,
                    name.startsWith("SUBCO"),
                    new HashMap<>(above.choices()),
                    new ArrayList<>());
            subcase.choices().keySet().removeAll(Set.of("LABEL", "SUBTITLE"));
            subcases.add(subcase);
        } else if (stem.equals("METH") && !subcases.isEmpty()) {
            choices.put("METHOD", command);
        } else if (stem.equals("REPC") || (buckling && stem.equals("STAT"))) {
            findings.noteFirst(name + " changes no static case, and is ignored", command.origin());
        } else if (Set.of("LOAD", "SPC", "MPC", "SUBSEQ", "NSM").contains(name)) {
            choices.put(name, command);
        } else if (WORDED.containsKey(stem)) {
            choices.compute(WORDED.get(stem), (key, old) -> command.value().isEmpty() ? old : command);
        } else if (stem.equals("SUPO")) {
            choices.put("SUPORT1", command);
        } else if (name.equals("PARAM")) {
            current.parameters().add(new Choice(command.origin(), name, "PARAM," + command.value()).fields());
        } else if (stem.equals("TEMP")) {
            setsTemperature = true;
            if (!command.command().matches(".*\\(MAT.*")) {
                choices.put(command.command().matches(".*\\(INIT.*") ? "INITIAL" : "TEMPERATURE", command);
            }
        } else if (FOREIGN.contains(stem)) {
            findings.noteFirst("Other solvers' commands for debugging and output are ignored", command.origin());
        } else if (MECHANICAL.contains(stem) || !(HARMLESS.contains(stem) || isRequest(command))) {
            findings.unsupported(Words.shown(name), command.origin(), "the case control command " + Words.shown(name));
        }
    }

    /** Only requests for output are answered by such a word. */
    private static boolean isRequest(Choice command) {
        return Set.of("ALL", "NONE", "YES", "NO").contains(Words.key(command.value()));
    }

    /** Whether the deck has these sections at all. */
    boolean isPresent() {
        return present;
    }

    /** Whether any subcase has temperatures, without which tables of material constants are not used. */
    boolean setsTemperature() {
        return setsTemperature;
    }

    /** The PARAM commands above the subcases, in the form of the bulk data card. */
    List<Fields> parameters() {
        return above.parameters();
    }

    /** The static subcases; the commands above them make one if there is none. */
    List<Subcase> subcases() {
        return (subcases.isEmpty() ? List.of(above) : subcases)
                .stream().filter(this::isStatic).toList();
    }

    private boolean isStatic(Subcase subcase) {
        Optional<Choice> other = subcase.choice("ANALYSIS")
                .filter(kind -> !Words.key(kind.value()).startsWith("STAT"));
        other.ifPresent(kind -> {
            String what = "ANALYSIS = " + Words.shown(kind.value());
            if (Words.key(kind.value()).matches("MODE.*|BUCK.*")) {
                findings.noteFirst("A subcase with " + what + " is no load case, and is left out", kind.origin());
            } else {
                findings.unsupported("ANALYSIS", kind.origin(), what, "the subcase is left out");
            }
        });
        return other.isEmpty() && !(buckling && subcase.choice("METHOD").isPresent());
    }
}
