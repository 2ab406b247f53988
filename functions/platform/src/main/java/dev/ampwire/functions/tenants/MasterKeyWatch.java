package dev.ampwire.functions.tenants;

import dev.ampwire.storage.MasterKeyFingerprint;
import java.time.Clock;

/** Gives the table its key's fingerprint, and fails for as long as the deployment runs on another key. */
public final class MasterKeyWatch implements Runnable {
    private final MasterKeyFingerprint fingerprint;
    private final Clock clock;

    /** A process reads the master key once, so one success settles it. */
    private volatile boolean fits;

    public MasterKeyWatch(MasterKeyFingerprint fingerprint, Clock clock) {
        this.fingerprint = fingerprint;
        this.clock = clock;
    }

    @Override
    public void run() {
        fits = fits || fingerprint.fitsFromNowOn(clock.instant());
        if (!fits) {
            throw new IllegalStateException(
                    "The master key is not the one that the stored passwords and secrets need. Put that one back.");
        }
    }
}
