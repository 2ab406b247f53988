package dev.ampwire.storage;

/**
 * A stretch of keys or positions, which are ASCII and compared bytewise.
 *
 * @param from the first included; empty for no bound
 * @param to the first excluded
 */
public record Range(String from, String to, boolean descending) {
    /** Sorts after all printable ASCII. */
    private static final String END = "\u007f";

    public static final Range ALL = new Range("", END, false);

    public static Range prefix(String prefix) {
        return new Range(prefix, prefix + END, false);
    }

    public Range reversed() {
        return new Range(from, to, !descending);
    }

    public boolean isEmpty() {
        return from.compareTo(to) >= 0;
    }

    public boolean contains(String position) {
        return position.compareTo(from) >= 0 && position.compareTo(to) < 0;
    }

    /** What is left once everything up to and including this position has been read. */
    public Range after(String position) {
        if (descending) {
            return new Range(from, position.compareTo(to) < 0 ? position : to, true);
        }
        // Positions are printable, so none lies between these two.
        String next = position + "\u0001";
        return new Range(next.compareTo(from) > 0 ? next : from, to, false);
    }
}
