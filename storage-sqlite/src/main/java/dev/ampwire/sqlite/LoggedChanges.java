package dev.ampwire.sqlite;

import dev.ampwire.storage.Change;
import java.util.List;

/** A row of the change log: the changes of one commit, in their order. */
public record LoggedChanges(long id, List<Change> changes) {}
