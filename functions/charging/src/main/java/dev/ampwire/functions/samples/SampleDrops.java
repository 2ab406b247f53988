package dev.ampwire.functions.samples;

import dev.ampwire.functions.records.Keys;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Records;
import dev.ampwire.storage.Key;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Drops a session's unsigned samples, and remembers that it had some. The session's own record is not touched. */
public record SampleDrops(SampleLog sampleLog, Records records, Clock clock) {
    /** Of one call, so that a session of months cannot outlast the function that drops it. */
    private static final int MAX_BATCHES = 500;

    private static final Kind<Drop> KIND =
            new Kind<>("sample-drop", Drop.class, drop -> key(drop.tenant(), drop.sessionId()));

    record Drop(String tenant, String sessionId, Instant at) {}

    /** Returns whether all are gone. If not, call it again. */
    public boolean dropUnsigned(String tenant, String sessionId) {
        List<SampleLog.Batch> batches = sampleLog.withUnsigned(tenant, sessionId, MAX_BATCHES);
        if (!batches.isEmpty()) {
            // First, so that an interruption cannot leave a gap that looks like the station's.
            records.create(KIND, new Drop(tenant, sessionId, clock.instant()));
            batches.forEach(sampleLog::keepOnlySigned);
        }
        return batches.size() < MAX_BATCHES;
    }

    /** When the first sample was dropped. Empty if none has been. */
    public Optional<Instant> droppedAt(String tenant, String sessionId) {
        return records.find(KIND, key(tenant, sessionId)).map(Drop::at);
    }

    private static Key key(String tenant, String sessionId) {
        return new Key(Keys.path("sample-drop", tenant, sessionId), "drop");
    }
}
