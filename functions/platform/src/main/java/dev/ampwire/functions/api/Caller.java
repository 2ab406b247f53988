package dev.ampwire.functions.api;

import dev.ampwire.model.StationRef;

/** Who an API key stands for. */
public record Caller(String tenant, String keyId, Role role) {
    /** The holder of the deployment's admin key. */
    public static final Caller ROOT = new Caller(StationRef.DEFAULT_TENANT, "admin", Role.ADMIN);
}
