package dev.ampwire.functions.events;

import java.util.List;

/** A pure function from a record's change to its events, so that state and events cannot disagree. */
public interface EventSource<T> {
    List<Notice> notices(Transition<T> change);
}
