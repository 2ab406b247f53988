package dev.ampwire.simulator;

import static java.util.stream.Collectors.groupingBy;

import dev.ampwire.simulator.client.FleetScheduler;
import dev.ampwire.simulator.client.TlsContexts;
import dev.ampwire.simulator.client.WebSocketConnector;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.RecordedSession;
import dev.ampwire.simulator.plan.Security;
import dev.ampwire.simulator.replay.ReplayStartBarrier;
import dev.ampwire.simulator.replay.ReplayedStation;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import dev.ampwire.simulator.station.SimulatedStation;
import dev.ampwire.simulator.station.Station;
import java.net.http.HttpClient;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Simulated stations that follow a {@link Plan}. They share one thread, on which the listener is called too. */
public final class Fleet implements AutoCloseable {
    /** How long a stopped fleet may take to deliver what it has queued. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final Duration BETWEEN_CONNECTS = Duration.ofMillis(2);

    private final CompletableFuture<Summary> finished = new CompletableFuture<>();
    private final List<Station> stations = new ArrayList<>();
    private final FleetScheduler scheduler;
    private int present;

    private Fleet(Plan plan, Consumer<Progress> listener) {
        scheduler = new FleetScheduler(Clock.systemUTC(), finished::completeExceptionally);
        Map<Security, HttpClient> httpClients = new HashMap<>();
        Map<String, List<RecordedSession>> recorded = plan.replay() == null
                ? Map.of()
                : plan.replay().sessions().stream().collect(groupingBy(RecordedSession::stationId));
        ReplayStartBarrier barrier = new ReplayStartBarrier(recorded.size());
        for (String id : plan.stationIds()) {
            HttpClient http = httpClients.computeIfAbsent(
                    plan.security().filesOf(id),
                    files -> HttpClient.newBuilder()
                            .sslContext(TlsContexts.of(files))
                            .build());
            WebSocketConnector connector = new WebSocketConnector(http, plan, id);
            List<RecordedSession> sessions = recorded.get(id);
            stations.add(
                    sessions == null
                            ? new SimulatedStation(id, plan, connector, scheduler, listener, this::stationLeft)
                            : new ReplayedStation(
                                    plan, sessions, barrier, connector, scheduler, listener, this::stationLeft));
        }
        present = stations.size();
    }

    /** @throws IllegalArgumentException if a certificate or key cannot be used */
    public static Fleet start(Plan plan, Consumer<Progress> listener) {
        Fleet fleet = new Fleet(plan, listener);
        for (int i = 0; i < fleet.stations.size(); i++) {
            fleet.scheduler.after(BETWEEN_CONNECTS.multipliedBy(i), fleet.stations.get(i)::powerOn);
        }
        if (plan.duration() != null) {
            fleet.scheduler.after(plan.duration(), fleet::stop);
        }
        return fleet;
    }

    /**
     * Completes when every station has left. A station that cannot connect keeps trying until it is stopped, except
     * before a replay, which then does not begin.
     */
    public CompletableFuture<Summary> finished() {
        return finished.copy();
    }

    /** The state now. The listener must not wait for it. */
    public CompletableFuture<Summary> summary() {
        CompletableFuture<Summary> now = new CompletableFuture<>();
        scheduler.execute(() -> now.complete(summarize()));
        return scheduler.isClosed() ? finished() : now.applyToEither(finished, summary -> summary);
    }

    /** Ends the charges in progress, delivers what is queued if it can, and leaves. */
    public void stop() {
        scheduler.execute(() -> stations.forEach(Station::windDown));
        scheduler.after(GRACE, () -> stations.forEach(Station::leave));
    }

    /** Stops, and waits for that. */
    @Override
    public void close() {
        stop();
        finished.join();
    }

    private void stationLeft() {
        if (--present == 0) {
            scheduler.close();
            finished.complete(summarize());
        }
    }

    private Summary summarize() {
        return new Summary(stations.stream().map(Station::summary).toList());
    }
}
