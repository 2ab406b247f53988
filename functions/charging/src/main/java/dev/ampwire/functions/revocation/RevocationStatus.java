package dev.ampwire.functions.revocation;

import static dev.ampwire.model.StationTime.SKEW;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** What an issuer says of a certificate, and until when that holds. */
public record RevocationStatus(Status status, Instant nextUpdate) {
    private static final Duration SKEW = Duration.ofMinutes(5);

    /** How long a statement holds that names no next update. */
    private static final Duration UNDATED = Duration.ofDays(1);

    public enum Status {
        @JsonProperty("Good")
        GOOD,
        @JsonProperty("Revoked")
        REVOKED,
        @JsonProperty("Unknown")
        UNKNOWN,
        /** No statement could be had, or none that can be believed. */
        @JsonProperty("Failed")
        FAILED
    }

    static RevocationStatus stated(Status status, Instant madeAt, Optional<Instant> nextUpdate, Instant now)
            throws RevocationQueryException {
        Instant until = nextUpdate.orElse(madeAt.plus(UNDATED));
        if (madeAt.isAfter(now.plus(SKEW)) || until.isBefore(now.minus(SKEW))) {
            throw new RevocationQueryException("The issuer's statement is out of date, or dated in the future");
        }
        return new RevocationStatus(status, until);
    }
}
