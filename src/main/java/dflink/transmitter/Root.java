package dflink.transmitter;

import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;

/** The square roots B of a covariance B B<sup>H</sup>. All have the same mutual information. */
enum Root {
    /** Lower trapezoidal, one column for each dimension that the covariance has. */
    CHOLESKY,
    /** Square, even if the covariance is singular. */
    SYMMETRIC,
    /** One orthogonal column for each dimension. */
    EIGEN;

    Matrix of(Hermitian covariance) {
        return switch (this) {
            case CHOLESKY -> covariance.triangularRoot();
            case SYMMETRIC -> covariance.power(0.5);
            case EIGEN -> covariance.eigenRoot();
        };
    }
}
