package dev.ampwire.functions.sampleretention;

import dev.ampwire.functions.billing.FinalBills;
import dev.ampwire.functions.ports.Settings;
import dev.ampwire.functions.records.InParallel;
import dev.ampwire.functions.records.Page;
import dev.ampwire.functions.records.PageRequest;
import dev.ampwire.functions.samples.SampleDrops;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.storage.UnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drops the unsigned samples of sessions whose bills have been final for longer than the setting says, some in each run. */
public record SampleRetention(
        RetentionQueue queue,
        EarlierSessions earlierSessions,
        FinalBills finalBills,
        SampleDrops sampleDrops,
        Settings settings,
        Clock clock)
        implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(SampleRetention.class);

    /** A run begins no further page of sessions after this. */
    private static final Duration BUDGET = Duration.ofSeconds(10);

    @Override
    public void run() {
        // Nothing is queued without the setting, so switching it on again needs a new walk.
        settings.sampleRetention().ifPresentOrElse(this::dropOlderThan, earlierSessions::reset);
    }

    private void dropOlderThan(Duration retention) {
        Instant cutoff = clock.instant().minus(retention);
        Instant deadline = clock.instant().plus(BUDGET);
        String cursor = null;
        do {
            Page<RetentionQueue.Entry> page = queue.before(cutoff).page(new PageRequest(InParallel.WIDTH, cursor));
            InParallel.forEach(page.items(), entry -> dropOrQueue(entry.tenant(), entry.sessionId(), cutoff));
            cursor = page.nextCursor();
        } while (cursor != null && clock.instant().isBefore(deadline));

        Consumer<List<Session>> visit = sessions -> InParallel.forEach(
                sessions, session -> dropOrQueue(session.station().tenant(), session.id(), cutoff));
        boolean more = true;
        while (more) {
            more = earlierSessions.visitNext(InParallel.WIDTH, visit)
                    && clock.instant().isBefore(deadline);
        }
    }

    private void dropOrQueue(String tenant, String sessionId, Instant cutoff) {
        try {
            // A bill that is not final yet cannot have been so for long enough before a whole retention from now.
            Instant since = finalBills.since(tenant, sessionId).orElseGet(clock::instant);
            if (since.isBefore(cutoff) && sampleDrops.dropUnsigned(tenant, sessionId)) {
                queue.remove(tenant, sessionId);
            } else {
                queue.put(tenant, sessionId, since);
            }
        } catch (UnavailableException outage) {
            throw outage;
        } catch (RuntimeException e) {
            LOG.error("The samples of session {} of tenant {} stay for another retention", sessionId, tenant, e);
            queue.put(tenant, sessionId, clock.instant());
        }
    }
}
