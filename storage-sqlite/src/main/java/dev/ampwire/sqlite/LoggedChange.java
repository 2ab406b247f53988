package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import dev.ampwire.storage.Key;

/** A row of the change log. */
public record LoggedChange(long id, Change change) {
    Key key() {
        return change.item().key();
    }
}
