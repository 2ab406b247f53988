package dev.ampwire.storage.aws;

/** The environment variables that the stacks set, and the functions and the bridge read. */
public enum Variable {
    STAGE,
    TABLE,
    /** The host name of IoT Core's data endpoint. */
    IOT_ENDPOINT,
    MASTER_KEY_SECRET,
    ADMIN_KEY_SECRET,
    QUEUE_URL,
    /** Holds the stream records that could not be handled. */
    FAILED_CHANGES_BUCKET,
    /** The URLs of the queues that the redrive empties. */
    FAILED_MESSAGES_QUEUE,
    RULE_ERRORS_QUEUE,
    /** The name in the catalogue of the function to run. */
    FUNCTION,
    /** The functions' settings, as JSON. */
    SETTINGS,
    TOPIC_ROOT,
    /** The address on which the bridge listens. All addresses if it is not set. */
    HOST,
    PORT,
    /** The bridge's port for the load balancer's mutual TLS listener, if there is one. */
    MTLS_PORT,
    /** The ARN of the target group that leads to the bridge's first port. */
    TARGET_GROUP,
    PING_SECONDS,
    /** How long the bridge waits for a station's answer. */
    COMMAND_SECONDS;

    public String key() {
        return "AMPWIRE_" + name();
    }
}
