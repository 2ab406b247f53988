package dev.ampwire.bridge.connection;

import dev.ampwire.bridge.broker.BrokerLinkPool;
import dev.ampwire.bridge.broker.PublishQueue;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.bridge.limits.TokenBucket;
import dev.ampwire.model.Json;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.Text;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Incident;
import dev.ampwire.model.topics.Incident.Cause;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.model.topics.Presence;
import dev.ampwire.model.topics.StationTopic;
import dev.ampwire.model.topics.Topics;
import io.netty.channel.EventLoop;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Reports what the bridge refuses. Anyone can cause an incident and each report costs money, so repeats are counted, and
 * reports have a budget. Unknown clients have one of their own, and cannot use up that of registered stations.
 */
public final class IncidentReporter {
    private static final Duration FLUSH_PERIOD = Duration.ofMillis(500);
    private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();
    private static final int BUDGET = 500;
    private static final double REFILL_PER_SECOND = 0.1;
    private static final int MAX_PER_REPORT = 25;
    private static final Subject OVERFLOW = new Subject(StationRef.DEFAULT_TENANT, "", Cause.UNREPORTED);

    private record Subject(String tenant, String stationId, Cause cause) {}

    private static final class Counter {
        int count;
        String address = "";
        Instant at = Instant.EPOCH;
        long dueAt = System.nanoTime();

        /** Its first report was paid for when it was made. */
        boolean reported;
    }

    private final Topics topics;
    private final EventLoop loop;
    private final BrokerLinkPool links;
    private final Clock clock;
    private final PublishQueue.SenderQueue sender = new PublishQueue.SenderQueue();
    private final TokenBucket unknownClients = new TokenBucket(REFILL_PER_SECOND, BUDGET);
    private final TokenBucket registered = new TokenBucket(REFILL_PER_SECOND, BUDGET);
    private final Map<Subject, Counter> counters = new HashMap<>();

    public IncidentReporter(Topics topics, EventLoop loop, BrokerLinkPool links, Clock clock) {
        this.topics = topics;
        this.loop = loop;
        this.links = links;
        this.clock = clock;
    }

    public Timer start() {
        return Timer.every(loop, FLUSH_PERIOD, this::flush);
    }

    /** For a client that has named no station. */
    public void note(Cause cause, String address) {
        note(cause, new StationRef(StationRef.DEFAULT_TENANT, ""), address);
    }

    public synchronized void note(Cause cause, StationRef station, String address) {
        Subject subject = StationRef.isTenant(station.tenant())
                ? new Subject(station.tenant(), Text.clip(station.id(), StationRef.MAX_ENCODED_ID), cause)
                : new Subject(StationRef.DEFAULT_TENANT, "", Cause.UNKNOWN_TENANT);
        boolean affordable = counters.containsKey(subject) || charge(subject);
        Counter counter = counters.computeIfAbsent(affordable ? subject : OVERFLOW, first -> new Counter());
        counter.count++;
        counter.address = affordable ? address : "";
        counter.at = clock.instant();
    }

    private synchronized void flush() {
        Map<String, List<Incident>> byTenant = new HashMap<>();
        long now = System.nanoTime();
        List<Counter> unaffordable = new ArrayList<>();
        counters.entrySet().removeIf(entry -> {
            Subject subject = entry.getKey();
            Counter counter = entry.getValue();
            if (now - counter.dueAt < 0) {
                return false;
            }
            if (counter.count == 0) {
                return true;
            }
            if (counter.reported && !subject.equals(OVERFLOW) && !charge(subject)) {
                return unaffordable.add(counter);
            }
            byTenant.computeIfAbsent(subject.tenant(), tenant -> new ArrayList<>())
                    .add(new Incident(
                            subject.cause(), subject.stationId(), counter.address, counter.count, counter.at));
            counter.count = 0;
            counter.dueAt = now + QUIET_NANOS;
            counter.reported = true;
            return false;
        });
        for (Counter counter : unaffordable) {
            Counter overflow = counters.computeIfAbsent(OVERFLOW, first -> new Counter());
            overflow.count += counter.count;
            overflow.at = clock.instant();
        }
        byTenant.forEach(this::publish);
    }

    private boolean charge(Subject subject) {
        boolean unproven =
                subject.cause().status() == 404 || subject.cause().type().equals("upgrade-aborted");
        TokenBucket budget = unproven ? unknownClients : registered;
        if (!budget.hasTokens()) {
            return false;
        }
        budget.spend(1);
        return true;
    }

    private void publish(String tenant, List<Incident> incidents) {
        for (int from = 0; from < incidents.size(); from += MAX_PER_REPORT) {
            StationTopic topic = new StationTopic(
                    new StationRef(tenant, StationRef.NONE),
                    Direction.UP,
                    MessageType.PRESENCE,
                    Presence.INCIDENTS,
                    UUID.randomUUID().toString());
            Incident.Report report =
                    new Incident.Report(incidents.subList(from, Math.min(incidents.size(), from + MAX_PER_REPORT)));
            links.withRoom(loop).publishQueue().post(sender, new Message(topics.name(topic), Json.bytes(report)));
        }
    }
}
