package dev.ampwire.bridge.broker;

/**
 * What a broker allows one MQTT connection.
 *
 * @param stations how many share it, with a subscription each
 * @param paced whether it must stay under IoT Core's rates
 */
public record LinkLimits(int stations, int filtersPerRequest, boolean paced) {
    public static final LinkLimits IOT_CORE = new LinkLimits(50, 8, true);

    /** The more stations share a connection, the more messages share a write to its socket. */
    public static final LinkLimits EMBEDDED = new LinkLimits(1000, 256, false);
}
