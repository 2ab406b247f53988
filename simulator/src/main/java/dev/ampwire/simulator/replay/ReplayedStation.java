package dev.ampwire.simulator.replay;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.calls.Call;
import dev.ampwire.simulator.calls.CallFactory;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.client.CommandRefusedException;
import dev.ampwire.simulator.client.FleetScheduler;
import dev.ampwire.simulator.client.OcppClient;
import dev.ampwire.simulator.client.WebSocketConnector;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.plan.RecordedSession;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import dev.ampwire.simulator.station.Station;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A station that reports its recorded sessions in the order of time, as fast as the backend answers, and leaves. */
public final class ReplayedStation implements Station, OcppClient.Owner {
    private static final int LOGIN_ATTEMPTS = 3;

    private enum Stage {
        LOGGING_IN,
        AWAITING_OTHERS,
        REPLAYING,
        LEFT
    }

    private final String id;
    private final String token;
    private final CallFactory calls;
    private final FleetScheduler scheduler;
    private final OcppClient client;
    private final List<ReplayedEvse> evses;
    private final ReplayStartBarrier barrier;
    private final Consumer<Progress> listener;
    private final Runnable onLeft;
    private Stage stage = Stage.LOGGING_IN;
    private int failedAttempts;
    private @Nullable String refusal;
    private @Nullable String outage;

    /** @param sessions of one station, in {@link Replay#ORDER} */
    public ReplayedStation(
            Plan plan,
            List<RecordedSession> sessions,
            ReplayStartBarrier barrier,
            WebSocketConnector connector,
            FleetScheduler scheduler,
            Consumer<Progress> listener,
            Runnable onLeft) {
        this.id = sessions.get(0).stationId();
        this.token = plan.token();
        this.calls = CallFactory.of(plan, id, 1);
        this.scheduler = scheduler;
        this.barrier = barrier;
        this.listener = listener;
        this.onLeft = onLeft;
        this.client = new OcppClient(plan.protocol(), connector, scheduler, this);
        this.evses =
                sessions.stream().collect(groupingBy(RecordedSession::evseId, TreeMap::new, toList())).values().stream()
                        .map(ofEvse -> new ReplayedEvse(
                                plan, ofEvse, client::send, step -> report(step.kind(), step.detail())))
                        .toList();
    }

    @Override
    public void powerOn() {
        if (stage != Stage.LEFT) {
            client.connect();
        }
    }

    @Override
    public void windDown() {
        evses.forEach(ReplayedEvse::windDown);
        if (stage != Stage.REPLAYING) {
            leave();
        }
    }

    @Override
    public void leave() {
        if (stage != Stage.LEFT) {
            stage = Stage.LEFT;
            client.close();
            onLeft.run();
        }
    }

    @Override
    public Summary.StationSummary summary() {
        return new Summary.StationSummary(
                id,
                client.isReady(),
                evses.stream().anyMatch(ReplayedEvse::isCharging),
                evses.stream()
                        .flatMap(evse -> evse.metered().stream())
                        .sorted(Comparator.comparing(Summary.Metered::startedAt))
                        .toList(),
                client.answered(),
                client.undelivered(),
                outage == null ? refusal : outage);
    }

    @Override
    public Call boot() {
        return calls.boot(CallFactory.serialNumber(id)).then(result -> report(Progress.Kind.BOOTED, "accepted"));
    }

    @Override
    public void ready() {
        outage = null;
        if (stage == Stage.LOGGING_IN) {
            client.send(calls.authorize(Charge.Request.byCard(token))
                    .then(result -> tokenChecked(calls.tokenStatus(result)))
                    .orElse(() -> {
                        if (client.isReady()) {
                            arrive(false);
                        }
                    }));
        } else if (stage == Stage.REPLAYING) {
            // Statuses that were queued went with the connection.
            evses.forEach(ReplayedEvse::repeatStatus);
        }
    }

    @Override
    public void drained() {
        // A moment can have nothing to say in this version of OCPP.
        while (stage == Stage.REPLAYING && client.isReady() && client.isDrained()) {
            evses.stream()
                    .filter(evse -> !evse.isDone())
                    .min(Comparator.comparing(ReplayedEvse::nextAt))
                    .ifPresentOrElse(ReplayedEvse::step, this::leave);
        }
    }

    /** The past cannot be changed, so only what has no effect on it is answered. */
    @Override
    public JsonNode handleCommand(String action, JsonNode payload) {
        return switch (action) {
            case "CostUpdated" -> Json.object();
            case "GetTransactionStatus" -> Json.object().put("messagesInQueue", stage == Stage.REPLAYING);
            default -> throw CommandRefusedException.unsupported(action);
        };
    }

    @Override
    public void report(Progress.Kind kind, String detail) {
        if (kind == Progress.Kind.PROBLEM) {
            refusal = detail;
        } else if (kind == Progress.Kind.OFFLINE) {
            outage = detail;
            // A boot that was not accepted is repeated only after the backend's interval.
            if (++failedAttempts >= LOGIN_ATTEMPTS || client.answered() > 0) {
                arrive(false);
            }
        }
        listener.accept(new Progress(id, kind, detail));
    }

    private void tokenChecked(String tokenStatus) {
        if (!tokenStatus.equals("Accepted")) {
            report(Progress.Kind.PROBLEM, "the token is " + tokenStatus);
        }
        arrive(tokenStatus.equals("Accepted"));
    }

    private void arrive(boolean admitted) {
        if (stage == Stage.LOGGING_IN) {
            stage = Stage.AWAITING_OTHERS;
            barrier.arrive(admitted, all -> scheduler.execute(all ? this::begin : this::leave));
            if (!admitted) {
                scheduler.execute(this::leave);
            }
        }
    }

    private void begin() {
        if (stage == Stage.AWAITING_OTHERS) {
            stage = Stage.REPLAYING;
            drained();
        }
    }
}
