package dev.ampwire.functions.webhooks;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;

/** How events are sent to an endpoint, and what its answers mean. */
public enum WebhookFormat {
    @JsonProperty("operator")
    OPERATOR(Duration.ofHours(1), Duration.ofDays(4)),
    @JsonProperty("batch")
    BATCH(Duration.ofMinutes(1), Duration.ofDays(1)),
    /** Standard Webhooks. Its interval is the first of a doubling series. */
    @JsonProperty("standard")
    STANDARD(Duration.ofSeconds(5), Duration.ofDays(4));

    final Duration interval;
    final Duration maxAge;

    WebhookFormat(Duration interval, Duration maxAge) {
        this.interval = interval;
        this.maxAge = maxAge;
    }

    boolean isDelivered(int status) {
        return this == BATCH ? status == 200 : status / 100 == 2;
    }

    boolean isFinal(int status) {
        return this == OPERATOR && (status == 400 || status == 404 || status == 409);
    }
}
