package org.freematerial.deck.nastran;

import java.util.Set;
import org.freematerial.deck.text.Words;

/** The bulk data cards that the reader knows, other than nodes and elements. */
final class CardNames {
    static final Set<String> SYSTEMS = Words.keys("CORD1R, CORD1C, CORD1S, CORD2R, CORD2C, CORD2S");

    /** A property, material or load that cannot be honoured is refused only where it is used. */
    static final Set<String> PROPERTIES = Words.keys("""
            PSOLID, PSHELL, PCOMP, PCOMPG, PCOMP1, PPLANE, PLSOLID, PLPLANE, PCOMPP, PCOMPS, PCOMPLS, PSHEAR,
            PBAR, PBARL, PBEAM, PBEAML, PBCOMP, PBEND, PBRSECT, PBMSECT, PROD, PTUBE""");

    static final Set<String> MATERIALS =
            Words.keys("MAT1, MAT2, MAT8, MAT9, MAT11, MAT3, MAT9OR, MAT9ORT, MATORT, MAT12, MATHE, MATHP, MATG");

    static final Set<String> LOADS = Words.keys("""
            LOAD, LOADADD, FORCE, FORCE1, FORCE2, MOMENT, MOMENT1, MOMENT2, PLOAD, PLOAD2, PLOAD4, GRAV, RFORCE, SPCD,
            PLOAD1, PLOADE1, PLOADX1, PLOADSF, RFORCE1, RFORCE2, ACCEL, ACCEL1, ACCEL2, SLOAD, DAREA, SPCR""");

    private static final Set<String> OTHERS = Words.keys("""
            PARAM, GRDSET, SPC, SPC1, SPCADD, MPC, MPCADD, RBE2, RBE3, RBAR, CBUSH, PBUSH, CELAS1, CELAS2, PELAS,
            CONM2, SET, SET3, GROUP, MATT1, MATT2, MATT8, MATT9, MATT11, BAROR, BEAMOR, SPOINT, CELAS3, CELAS4,
            CBUSH1D, PBUSH1D, RROD, RBAR1, RBE1, SUPORT, SUPORT1, TEMP, TEMPD, TEMPP1, TEMPRB, NSM, NSM1, NSML, NSML1, NSMADD,
            CMASS1, CMASS2, CMASS3, CMASS4, CONM1""");

    /** The deck's own optimization. */
    static final Set<String> DESIGN = Words.keys("""
            DESVAR, DLINK, DDVAL, DVPREL1, DVPREL2, DVMREL1, DVMREL2, DVCREL1, DVCREL2, DVGRID, DVTREL1, DMNCON, DMRLAW,
            DRESP1, DRESP2, DRESP3, DCONSTR, DCONADD, DOPTPRM, DSCREEN, DEQATN, DTABLE, DOBJREF, DTPL, DSIZE, DSHAPE,
            DTPG, DSHUFFLE, DCOMP, TOPVAR, TOMVAR, BEADVAR""");

    /** MYSTRAN's and other solvers' cards for debugging and output. */
    static final Set<String> FOREIGN =
            Words.keys("DEBUG, PARVEC, PARVEC1, USERSET, DEFUSET, MONDSP1, MONSUM, PLOTG, HDF5OUT");

    /** Without effect on linear statics, or without any until a card or command that is refused selects them. */
    private static final Set<String> HARMLESS = Words.keys("""
            PLOTEL, PLOTEL3, PLOTEL4, SET1, SET2, SEQGP, DTI, MDLPRM, ECHOON, ECHOOFF, USET, USET1, MONPNT1, MONPNT2,
            MONPNT3, ASET, ASET1, OMIT, OMIT1, BSET, BSET1, CSET, CSET1, QSET, QSET1, EPOINT, MAT4, MAT5, MAT10,
            MATT4, MATT5, MATS1, MATFAT, MATFT, PFAT, PLY, STACK,
            CDAMP1, CDAMP2, CVISC, PDAMP, PVISC, PGAP, PWELD, PFAST, PMASS, PBUSHT, PELAST, PCONT,
            EIGR, EIGRL, EIGRA, EIGB, EIGC, FREQ, FREQ1, FREQ2, FREQ3, FREQ4, FREQ5, TSTEP, TSTEPNL, NLPARM, NLSTEP,
            NLPCI, NLCNTL, NLOUT, ITER, DLOAD, RLOAD1, RLOAD2, TLOAD1, TLOAD2, DELAY, DPHASE, LSEQ, RANDPS, TABRND1,
            TABLED1, TABLED2, TABLED3, TABLED4, TABLEM1, TABLEM2, TABLEM3, TABLEM4, TABLES1, TABDMP1,
            DEFORM, DMIG, DMI, CDAMP3, CDAMP4, CDAMP5, PDAMP5, PDAMPT, TF, TIC, NOLIN1, NOLIN2, NOLIN3, NOLIN4, EIGP, TABLEST,
            RANDT1, TABRNDG, CBARAO, PLOTEL6, PLOTEL8, PLOTTET, PLOTHEX, PLOTPEN, PLOTPYR,
            AERO, AEROS, AEFACT, AELIST, AELINK, AESTAT, AESURF, AECOMP, AEPARM, CAERO1, CAERO2, PAERO1, PAERO2, SPLINE1,
            SPLINE2, SPLINE4, SPLINE5, TRIM, FLUTTER, FLFACT, MKAERO1, MKAERO2, GUST,
            QVOL, QHBDY, QBDY1, QBDY2, QBDY3, QVECT, CONV, PCONV, CHBDYE, CHBDYG, CHBDYP, PHBDY, RADM, RADBC, TEMPBC,
            BSURF, BSURFS, BCPROP, BCPROPS, BCRPARA, BCTPARA, BCTPARM, BCTSET, BCTADD, BGSET, BGADD, BGPARM, SURF""");

    private CardNames() {}

    /** Whether a card is kept, to be interpreted once the mesh is built. */
    static boolean isKept(String card) {
        return LOADS.contains(card)
                || OTHERS.contains(card)
                || SYSTEMS.contains(card)
                || PROPERTIES.contains(card)
                || MATERIALS.contains(card);
    }

    /** Whether a card's fields are of interest and hold no free text, in which = and * are no replication. */
    static boolean isPlain(String card) {
        return !(HARMLESS.contains(card) || DESIGN.contains(card) || FOREIGN.contains(card) || card.equals("GROUP"));
    }

    static boolean isHarmless(String card) {
        return HARMLESS.contains(card);
    }
}
