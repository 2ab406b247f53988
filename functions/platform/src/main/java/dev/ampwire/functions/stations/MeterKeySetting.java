package dev.ampwire.functions.stations;

/** The public key of an EVSE's meter, as the operator wrote it. */
public record MeterKeySetting(int evseId, String publicKey) {}
