package dev.ampwire.functions.records;

/**
 * A record as it was read, with the version on which a write to it is conditional.
 *
 * @param unknownFields what a later release stored in it besides, which a write keeps
 */
public record Stored<T>(T value, long version, UnknownFields unknownFields) {
    public Stored(T value, long version) {
        this(value, version, UnknownFields.NONE);
    }

    /** What is stored once {@link Records#replace} has put this value in its place. */
    public Stored<T> replacedBy(T next) {
        return new Stored<>(next, version + 1, unknownFields.carriedTo(next));
    }
}
