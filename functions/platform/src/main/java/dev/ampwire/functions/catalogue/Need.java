package dev.ampwire.functions.catalogue;

/** What a function may use besides the table. Its role on AWS allows this and no more. */
public enum Need {
    /** Publishes on {@code dn}. */
    STATION_TOPICS,
    /** Publishes on {@code cmd/response}. */
    COMMAND_TOPICS,
    EVENT_TOPICS,
    QUEUE,
    /** Hashes, seals or opens with the vault. */
    MASTER_KEY,
    ADMIN_KEY
}
