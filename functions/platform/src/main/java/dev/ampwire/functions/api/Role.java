package dev.ampwire.functions.api;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What an API key may do within its tenant. Each role can do all that the ones before it can. */
public enum Role {
    @JsonProperty("read-only")
    READ_ONLY,
    @JsonProperty("operator")
    OPERATOR,
    @JsonProperty("admin")
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
