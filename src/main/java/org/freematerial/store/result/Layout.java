package org.freematerial.store.result;

import java.util.List;

/** The names in a result's folder. Nothing of any other name is ever replaced or removed. */
public final class Layout {
    public static final String PROBLEM = "problem.yaml";
    public static final String COPIES = "input-copies";
    public static final String HISTORY = "history.csv";
    public static final String DESIGN = "design.vtu";
    public static final String REPORT = "report.html";
    public static final String PICTURE = "design.png";
    public static final String SURFACE = "design.stl";
    public static final String PLY_BOOK = "plybook.csv";
    public static final String SUMMARY = "summary.json";

    static final String CHECKPOINTS = "checkpoints";

    /** Where a run that replaces a result puts its files until they are all written. */
    static final String NEXT = ".next";

    /** In the order in which they appear. A folder holds a result once it has the last. */
    static final List<String> FILES =
            List.of(PROBLEM, COPIES, HISTORY, DESIGN, PLY_BOOK, REPORT, PICTURE, SURFACE, SUMMARY);

    private Layout() {}
}
