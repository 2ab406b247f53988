package dev.ampwire.simulator.plan;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How stations prove who they are, and whom they trust. Profile 0 needs nothing; 1 a password; 2 a password and
 * {@code wss://}; 3 a certificate and {@code wss://}.
 *
 * @param ca PEM certificates to trust; null for the JDK's own
 * @param certificate the station's PEM chain, leaf first. {@code {id}} in the path stands for the station's id
 * @param key its PEM key, likewise; null if the certificate's file holds it
 */
public record Security(
        @Nullable String password,
        @Nullable Path ca,
        @Nullable Path certificate,
        @Nullable Path key) {
    public static final Security NONE = new Security(null, null, null, null);

    public Security {
        if (key != null && certificate == null) {
            throw new IllegalArgumentException("A key needs its certificate");
        }
    }

    public static Security password(String password) {
        return new Security(password, null, null, null);
    }

    boolean needsTls() {
        return ca != null || certificate != null;
    }

    /** The TLS files of one station. Stations with equal files share a client. */
    public Security filesOf(String stationId) {
        return new Security(null, ca, named(certificate, stationId), named(key, stationId));
    }

    private static @Nullable Path named(@Nullable Path path, String stationId) {
        return path == null ? null : Path.of(path.toString().replace("{id}", stationId));
    }

    @Override
    public String toString() {
        return "Security[ca=" + ca + ", certificate=" + certificate + "]";
    }
}
