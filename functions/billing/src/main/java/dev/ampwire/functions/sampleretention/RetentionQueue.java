package dev.ampwire.functions.sampleretention;

import dev.ampwire.functions.events.Transition;
import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.records.Selection;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The sessions of all tenants whose unsigned samples are still to be dropped. An entry has the time from which the retention
 * counts, and no due time, so a change of the setting applies to all of them at once.
 */
public record RetentionQueue(Records records, Clock clock) {
    private static final Listing ALL = new Listing(0, "sample-retention");
    private static final Kind<Entry> KIND = new Kind<>(
                    "sample-retention", Entry.class, entry -> key(entry.tenant(), entry.sessionId()))
            .listed(entry -> List.of(ALL.at(Keys.path(Keys.time(entry.since()), entry.tenant(), entry.sessionId()))));

    /** @param since the retention counts from this time, or from a later one if the bill turns out to be final only since then */
    record Entry(String tenant, String sessionId, Instant since) {}

    /** Enters a session when it is over, and again when it may have got samples after its drop. */
    public void follow(Transition<Session> change) {
        Session session = change.latest();
        if (isOver(session)
                && (change.became(RetentionQueue::isOver)
                        || change.changed(each -> Optional.of(each.facts().readings()))
                        || change.changed(each -> Optional.ofNullable(each.review())))) {
            records.create(KIND, new Entry(session.station().tenant(), session.id(), clock.instant()));
        }
    }

    /** Oldest first. */
    Selection<Entry> before(Instant time) {
        return records.list(KIND, ALL, Keys.between("", null, time))
                .where(entry -> entry.since().isBefore(time));
    }

    void put(String tenant, String sessionId, Instant since) {
        records.upsert(KIND, key(tenant, sessionId), stored -> new Entry(tenant, sessionId, since));
    }

    void remove(String tenant, String sessionId) {
        records.delete(KIND, key(tenant, sessionId));
    }

    private static boolean isOver(Session session) {
        return session.settledAt() != null || session.state() == Session.State.ATTACHED;
    }

    private static Key key(String tenant, String sessionId) {
        return new Key(Keys.path("sample-retention", tenant, sessionId), "entry");
    }
}
