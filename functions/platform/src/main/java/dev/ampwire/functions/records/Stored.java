package dev.ampwire.functions.records;

/** A record as it was read, with the version on which a write to it is conditional. */
public record Stored<T>(T value, long version) {}
