package dev.ampwire.simulator.plan;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Past sessions for a fleet to report, with their own times.
 *
 * @param sessions in any order; they are kept in {@link #ORDER}
 * @param sampleInterval null for stations that report only the register at the start and the end
 */
public record Replay(
        List<RecordedSession> sessions, @Nullable Duration sampleInterval) {
    public static final Duration DEFAULT_SAMPLE_INTERVAL = Duration.ofMinutes(15);
    public static final Comparator<RecordedSession> ORDER = Comparator.comparing(RecordedSession::stationId)
            .thenComparingInt(RecordedSession::evseId)
            .thenComparing(RecordedSession::startedAt);

    public Replay {
        Plan.require(!sessions.isEmpty(), "A replay needs a session");
        Plan.require(
                sampleInterval == null || (sampleInterval.toSeconds() >= 1 && sampleInterval.toSeconds() <= 86_400),
                "The sample interval must be from a second to a day");
        sessions = sessions.stream().sorted(ORDER).toList();
        for (int i = 1; i < sessions.size(); i++) {
            RecordedSession session = sessions.get(i);
            if (session.overlaps(sessions.get(i - 1))) {
                throw new IllegalArgumentException("Two sessions overlap on EVSE " + session.evseId() + " of "
                        + session.stationId() + " at " + session.startedAt());
            }
        }
    }

    public List<String> stationIds() {
        return sessions.stream().map(RecordedSession::stationId).distinct().toList();
    }
}
