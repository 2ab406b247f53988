package dev.ampwire.functions.sampleretention;

import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.tenants.Tenants;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Range;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks once through every tenant's sessions, oldest first, for those that ended while there was no sample retention. */
public record EarlierSessions(Sessions sessions, Tenants tenants, Records records) {
    private static final Key KEY = new Key("sample-retention-walk", "progress");
    private static final Kind<Progress> KIND = new Kind<>("sample-retention-walk", Progress.class, progress -> KEY);

    /** @param tenant null once the walk is over */
    record Progress(@Nullable String tenant, @Nullable String cursor) {}

    /** Moves on only when the visit has returned, so an interrupted one is repeated. Returns false if the walk was over. */
    boolean visitNext(int limit, Consumer<List<Session>> visit) {
        Progress progress = records.find(KIND, KEY).orElse(new Progress(StationRef.DEFAULT_TENANT, null));
        String tenant = progress.tenant();
        if (tenant == null) {
            return false;
        }
        Page<Session> page = sessions.of(tenant, Range.ALL).page(new PageRequest(limit, progress.cursor()));
        visit.accept(page.items());
        Progress next = page.nextCursor() == null
                ? new Progress(tenants.after(tenant).orElse(null), null)
                : new Progress(tenant, page.nextCursor());
        records.upsert(
                KIND,
                KEY,
                stored -> stored.filter(other -> !other.equals(progress)).orElse(next));
        return true;
    }

    /** The next walk starts at the beginning. */
    void reset() {
        records.delete(KIND, KEY);
    }
}
