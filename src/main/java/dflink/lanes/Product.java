package dflink.lanes;

/** Which product of two complex numbers a sum takes, and with which sign. */
public enum Product {
    AB(1, 1, 1),
    CONJ_A_B(1, -1, 1),
    A_CONJ_B(1, 1, -1),
    MINUS_AB(-1, 1, 1),
    MINUS_CONJ_A_B(-1, -1, 1),
    MINUS_A_CONJ_B(-1, 1, -1);

    // The weights of the four real products, named by the parts of a and b.
    final float reRe;
    final float imIm;
    final float reIm;
    final float imRe;

    Product(int sign, int imaginaryA, int imaginaryB) {
        reRe = sign;
        imIm = -sign * imaginaryA * imaginaryB;
        reIm = sign * imaginaryB;
        imRe = sign * imaginaryA;
    }
}
