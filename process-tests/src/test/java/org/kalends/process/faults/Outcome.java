package org.kalends.process.faults;

/** What a client was told of an operation. */
enum Outcome {
    ACKNOWLEDGED,
    /** It was not done. This also stands for one that was never tried. */
    REFUSED,
    /** It may have been done, or may yet be, even after the same client's later operations. */
    UNKNOWN
}
