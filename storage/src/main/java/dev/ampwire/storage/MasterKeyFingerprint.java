package dev.ampwire.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;

/** A hash in the table that tells its master key from any other, so that the two are never paired wrongly unnoticed. */
public record MasterKeyFingerprint(Table table, Vault vault) {
    public static final Key KEY = new Key("deployment", "master-key");
    private static final String KIND = "master-key-fingerprint";

    /** A table that has no fingerprint yet fits every key. */
    public boolean fits() {
        return table.get(KEY).map(this::fits).orElse(true);
    }

    /** The same, but it leaves a fingerprint where there is none. */
    public boolean fitsFromNowOn(Instant now) {
        return table.get(KEY)
                .map(this::fits)
                .orElseGet(() -> table.put(new Item(KEY, 1, KIND, 1, now, false, Indexes.NONE, body())) || fits());
    }

    private boolean fits(Item stored) {
        return Arrays.equals(stored.body(), body());
    }

    private byte[] body() {
        return ("{\"hash\":\"" + vault.hash(KIND, KIND.getBytes(UTF_8)) + "\"}").getBytes(UTF_8);
    }
}
