package dev.ampwire.functions.catalogue;

/** One area's or one user's entries in the catalogue. */
public interface Feature {
    void declare(Declarations catalogue);
}
