package org.freematerial.fem;

import org.freematerial.diagnostics.InputException;
import org.freematerial.mesh.Mesh;

/** Refuses members whose sizes or materials make no sense. */
final class MemberChecks {
    private MemberChecks() {}

    static String name(Member member) {
        return "element " + Mesh.userNumber(member.id());
    }

    static void positive(Member member, String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(
                    member.origin(),
                    name(member) + " has the " + what + " " + value,
                    "Check its nodes, section and material: that must be positive");
        }
    }

    static void notNegative(Member member, String what, double value) {
        if (value != 0) {
            positive(member, what, value);
        }
    }

    static void material(Member member, Member.Moduli material) {
        notNegative(member, "Young's modulus", material.young());
        notNegative(member, "shear modulus", material.shear());
        positive(member, "moduli", material.young() + material.shear());
    }
}
