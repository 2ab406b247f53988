package dev.ampwire.simulator.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.ampwire.simulator.calls.Call;
import dev.ampwire.simulator.calls.CallFactory;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.RecordedSession;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one EVSE's recorded sessions into calls, a moment at a time. On 2.x each event says {@code offline}, as that of
 * any station does which reports the past.
 */
final class ReplayedEvse {
    private static final String REASON = "EVDisconnected";

    private record Running(Charge charge, Instant fullAt, Instant endsAt) {}

    private final CallFactory calls;
    private final Charge.Request request;
    private final Consumer<Call> out;
    private final Consumer<Progress> listener;
    private final String stationId;
    private final int evseId;
    private final Deque<RecordedSession> waiting;
    private final List<Charge> ended = new ArrayList<>();
    private @Nullable Duration sampleInterval;
    private @Nullable Running running;
    private long registerWh;
    private String status = "Available";
    private Instant statusAt;

    /** @param sessions of one EVSE, in the order of time */
    ReplayedEvse(Plan plan, List<RecordedSession> sessions, Consumer<Call> out, Consumer<Progress> listener) {
        RecordedSession first = sessions.get(0);
        this.stationId = first.stationId();
        this.evseId = first.evseId();
        this.calls = CallFactory.of(plan, stationId, evseId);
        this.request = Charge.Request.byCard(plan.token());
        this.out = out;
        this.listener = listener;
        this.waiting = new ArrayDeque<>(sessions);
        this.sampleInterval = requireNonNull(plan.replay()).sampleInterval();
        this.statusAt = first.startedAt();
        UUID seed = UUID.nameUUIDFromBytes((stationId + "/" + evseId).getBytes(UTF_8));
        this.registerWh = 1_000L + Math.floorMod(seed.getLeastSignificantBits(), 1_000_000);
    }

    boolean isCharging() {
        return running != null;
    }

    boolean isDone() {
        return running == null && waiting.isEmpty();
    }

    /** When the next thing happens, unless it {@link #isDone}. */
    Instant nextAt() {
        if (running == null) {
            return waiting.element().startedAt();
        }
        Instant last = running.charge().last().at();
        Instant change = last.isBefore(running.fullAt()) ? running.fullAt() : running.endsAt();
        return sampleInterval == null ? change : Collections.min(List.of(change, last.plus(sampleInterval)));
    }

    /** Sends the calls of that moment. */
    void step() {
        if (running == null) {
            start(waiting.remove());
        } else if (nextAt().isBefore(running.endsAt())) {
            update(running.charge(), nextAt());
        } else {
            stop(running.charge(), running.endsAt());
        }
    }

    /** Leaves out all that is to come, but for the true end of the session in progress. */
    void windDown() {
        waiting.clear();
        sampleInterval = null;
    }

    void repeatStatus() {
        calls.status(status, true, statusAt).ifPresent(out);
    }

    List<Summary.Metered> metered() {
        return ended.stream().map(charge -> charge.metered(evseId, REASON)).toList();
    }

    private void start(RecordedSession session) {
        Instant at = session.startedAt();
        RecordedCar car = new RecordedCar(session);
        Charge charge = new Charge(request, null, car, at, registerWh, Integer.MAX_VALUE);
        running = new Running(charge, at.plus(car.chargingTime()), session.endedAt());
        changeStatus("Preparing", at);
        out.accept(calls.started(charge, true).then(result -> {
            String tokenStatus = calls.tokenStatus(result);
            if (!tokenStatus.equals("Accepted")) {
                listener.accept(new Progress(stationId, Progress.Kind.PROBLEM, "the token is " + tokenStatus));
            }
        }));
        calls.afterStart(charge).ifPresent(out);
        changeStatus(charge.state().name(), at);
        listener.accept(new Progress(stationId, Progress.Kind.STARTED, "at " + at));
    }

    private void update(Charge charge, Instant at) {
        Charge.State before = charge.state();
        charge.advance(at, Integer.MAX_VALUE);
        if (sampleInterval == null) {
            calls.stateChanged(charge, true).ifPresent(out);
        } else {
            out.accept(calls.sampled(charge, charge.state() != before, true));
        }
        changeStatus(charge.state().name(), at);
    }

    private void stop(Charge charge, Instant at) {
        charge.advance(at, 0);
        registerWh = charge.last().registerWh();
        running = null;
        ended.add(charge);
        out.accept(calls.stopped(charge, REASON, true));
        changeStatus("Finishing", at);
        changeStatus("Available", at);
        listener.accept(new Progress(stationId, Progress.Kind.STOPPED, charge.energy() + ", at " + at));
    }

    private void changeStatus(String next, Instant at) {
        if (!next.equals(status)) {
            status = next;
            statusAt = at;
            calls.status(next, false, at).ifPresent(out);
        }
    }
}
