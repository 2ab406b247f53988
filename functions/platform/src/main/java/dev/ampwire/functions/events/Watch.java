package dev.ampwire.functions.events;

import dev.ampwire.functions.records.Kind;
import dev.ampwire.storage.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One interest in the changes of one kind of record. */
public record Watch<T>(Kind<T> kind, EventSource<T> source) {
    public Watch {
        if (!kind.isWatched()) {
            throw new IllegalArgumentException("Changes of " + kind.name() + " records do not enter the stream");
        }
    }

    /** Runs all the watches of this one's kind, on a change that is decoded once. */
    @SuppressWarnings("unchecked") // They have the same kind.
    Function<Change, List<Notice>> runAll(List<Watch<?>> watches) {
        List<EventSource<T>> sources =
                watches.stream().map(watch -> (EventSource<T>) watch.source).toList();
        return change -> {
            Transition<T> transition = new Transition<>(
                    change.before() == null ? null : kind.decodeForLastTime(change.before()),
                    change.after() == null ? null : kind.decode(change.after()));
            List<Notice> notices = new ArrayList<>();
            sources.forEach(each -> notices.addAll(each.notices(transition)));
            return notices;
        };
    }
}
