package dev.ampwire.local.check;

/** Why a hop does not apply to a deployment. */
final class HopSkippedException extends RuntimeException {
    HopSkippedException(String why) {
        super(why);
    }
}
