package org.freematerial.design;

/** A {@link CellModel} whose elements fall into groups, such as those of one material, that no patch may mix. */
interface Grouped {
    int group(int element);
}
