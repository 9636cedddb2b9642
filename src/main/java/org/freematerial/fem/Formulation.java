package org.freematerial.fem;

/** How an analysis integrates a quadrilateral or a hexahedron of a plane or a solid. A design always uses the first. */
public enum Formulation {
    FULL,
    /** With incompatible modes, so that a linear element bends: C3D8I, CPS4I, CHEXA. */
    INCOMPATIBLE,
    /** With one point fewer along each axis: C3D8R, C3D20R, CPS8R. */
    REDUCED
}
