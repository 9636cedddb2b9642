package org.freematerial.design.map;

/**
 * A rule that a part of whole elements meets exactly. Each can be met by adding material, so applying all of them in turn
 * comes to an end, at a part that meets them together.
 */
interface Rule {
    /** What the user calls it. */
    String name();

    /**
     * Adds the elements that the rule asks for.
     *
     * @param cost of adding each element, where there is a choice; infinite for those that must stay void
     * @return an element at which the rule cannot be met, or -1
     */
    int grow(boolean[] solid, double[] cost);
}
