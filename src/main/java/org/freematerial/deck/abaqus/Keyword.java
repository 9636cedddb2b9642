package org.freematerial.deck.abaqus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.freematerial.deck.draft.Findings;
import org.freematerial.deck.text.Fields;
import org.freematerial.deck.text.Words;
import org.freematerial.diagnostics.InputException;
import org.freematerial.diagnostics.Origin;

/** A keyword line, with the data lines and further keywords that the reader keeps under it. */
final class Keyword {
    private final String name;
    private final Origin origin;
    private final Map<String, String> parameters;
    private final List<Fields> rows = new ArrayList<>();
    private final List<Keyword> children = new ArrayList<>();

    /**
     * Names are in capitals, and in full where {@link Vocabulary} knows them.
     *
     * @param parameters the value of each, which is empty for a flag
     */
    Keyword(String name, Origin origin, Map<String, String> parameters) {
        this.name = name;
        this.origin = origin;
        this.parameters = parameters;
    }

    String name() {
        return name;
    }

    boolean is(String other) {
        return name.equals(other);
    }

    Origin origin() {
        return origin;
    }

    Set<String> parameters() {
        return parameters.keySet();
    }

    boolean has(String parameter) {
        return parameters.containsKey(parameter);
    }

    /** A parameter's value as it is written, which is required. */
    String value(String parameter) {
        String value = parameters.getOrDefault(parameter, "");
        if (value.isEmpty()) {
            throw error("lacks " + parameter + "=", "Add the parameter, or check whether the file is truncated");
        }
        return value;
    }

    /** A parameter's value in capitals and without blanks. */
    String option(String parameter, String whenAbsent) {
        return Words.key(parameters.getOrDefault(parameter, whenAbsent));
    }

    double number(String parameter, double whenAbsent) {
        return has(parameter) ? asField(parameter).real(0) : whenAbsent;
    }

    Fields asField(String parameter) {
        Fields field = new Fields();
        field.reset(parameter + " of " + this, origin);
        field.add(value(parameter), origin.line());
        return field;
    }

    /** The data lines that are not empty. */
    List<Fields> rows() {
        return rows;
    }

    /** A data line that is required. */
    Fields row(int row) {
        if (row >= rows.size()) {
            throw error("lacks a data line", "Add it, or check whether the file is truncated");
        }
        return rows.get(row);
    }

    List<Keyword> children() {
        return children;
    }

    List<Keyword> children(String childName) {
        return children.stream().filter(child -> child.is(childName)).toList();
    }

    /** The refusal of this keyword, with a cause that continues its name. */
    InputException error(String cause, String remedy) {
        return new InputException(origin, this + " " + cause, remedy);
    }

    /** The refusal of a parameter's value that the format does not have. */
    InputException badOption(String parameter, String choices) {
        return error("has " + parameter + "=" + Words.shown(option(parameter, "")), "Use " + choices);
    }

    /** Reports that the whole keyword is left out, for the reason that continues its name. */
    void leaveOut(Findings findings, String detail) {
        findings.unsupported(Words.shown(name), origin, this + detail);
    }

    @Override
    public String toString() {
        return "*" + Words.shown(name);
    }
}
