package dev.ampwire.sqlite;

/** The database's file cannot be used. The message is one line that tells the user why. */
public final class CannotOpenException extends RuntimeException {
    CannotOpenException(String message) {
        super(message);
    }

    CannotOpenException(String message, Throwable cause) {
        super(message, cause);
    }
}
