package dev.ampwire.simulator;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.ampwire.model.Json;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A station that reports its recorded sessions in the order of time, as fast as the backend answers, and leaves. */
final class ReplayedStation implements Station, Link.Owner {
    private static final int ATTEMPTS_TO_GET_IN = 3;

    private enum Stage {
        GETTING_IN,
        AT_THE_GATE,
        REPLAYING,
        LEFT
    }

    private final String id;
    private final String token;
    private final Dialect dialect;
    private final Loop loop;
    private final Link link;
    private final List<ReplayedEvse> evses;
    private final ReplayGate gate;
    private final Consumer<Progress> listener;
    private final Runnable onLeft;
    private Stage stage = Stage.GETTING_IN;
    private int failedAttempts;
    private @Nullable String refusal;
    private @Nullable String outage;

    /** @param sessions of one station, in {@link Replay#ORDER} */
    ReplayedStation(
            Plan plan,
            List<RecordedSession> sessions,
            ReplayGate gate,
            Dial dial,
            Loop loop,
            Consumer<Progress> listener,
            Runnable onLeft) {
        this.id = sessions.get(0).stationId();
        this.token = plan.token();
        this.dialect = Dialect.of(plan, id, 1);
        this.loop = loop;
        this.gate = gate;
        this.listener = listener;
        this.onLeft = onLeft;
        this.link = new Link(plan.protocol(), dial, loop, this);
        this.evses =
                sessions.stream().collect(groupingBy(RecordedSession::evseId, TreeMap::new, toList())).values().stream()
                        .map(ofEvse ->
                                new ReplayedEvse(plan, ofEvse, link::send, step -> report(step.kind(), step.detail())))
                        .toList();
    }

    @Override
    public void powerOn() {
        if (stage != Stage.LEFT) {
            link.connect();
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
            link.close();
            onLeft.run();
        }
    }

    @Override
    public Summary.StationSummary summary() {
        return new Summary.StationSummary(
                id,
                link.isReady(),
                evses.stream().anyMatch(ReplayedEvse::isCharging),
                evses.stream()
                        .flatMap(evse -> evse.metered().stream())
                        .sorted(Comparator.comparing(Summary.Metered::startedAt))
                        .toList(),
                link.answered(),
                link.undelivered(),
                outage == null ? refusal : outage);
    }

    @Override
    public Call boot() {
        return dialect.boot(Dialect.serialNumber(id)).then(result -> report(Progress.Kind.BOOTED, "accepted"));
    }

    @Override
    public void ready() {
        outage = null;
        if (stage == Stage.GETTING_IN) {
            link.send(dialect.authorize(Charge.Request.byCard(token))
                    .then(result -> tokenChecked(dialect.verdict(result)))
                    .orElse(() -> {
                        if (link.isReady()) {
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
        while (stage == Stage.REPLAYING && link.isReady() && link.isDrained()) {
            evses.stream()
                    .filter(evse -> !evse.isDone())
                    .min(Comparator.comparing(ReplayedEvse::nextAt))
                    .ifPresentOrElse(ReplayedEvse::step, this::leave);
        }
    }

    /** The past cannot be changed, so only what has no effect on it is answered. */
    @Override
    public JsonNode obey(String action, JsonNode payload) {
        return switch (action) {
            case "CostUpdated" -> Json.object();
            case "GetTransactionStatus" -> Json.object().put("messagesInQueue", stage == Stage.REPLAYING);
            default -> throw Refused.unsupported(action);
        };
    }

    @Override
    public void report(Progress.Kind kind, String detail) {
        if (kind == Progress.Kind.PROBLEM) {
            refusal = detail;
        } else if (kind == Progress.Kind.OFFLINE) {
            outage = detail;
            // A boot that was not accepted is repeated only after the backend's interval.
            if (++failedAttempts >= ATTEMPTS_TO_GET_IN || link.answered() > 0) {
                arrive(false);
            }
        }
        listener.accept(new Progress(id, kind, detail));
    }

    private void tokenChecked(String verdict) {
        if (!verdict.equals("Accepted")) {
            report(Progress.Kind.PROBLEM, "the token is " + verdict);
        }
        arrive(verdict.equals("Accepted"));
    }

    private void arrive(boolean admitted) {
        if (stage == Stage.GETTING_IN) {
            stage = Stage.AT_THE_GATE;
            gate.arrive(admitted, all -> loop.execute(all ? this::begin : this::leave));
            if (!admitted) {
                loop.execute(this::leave);
            }
        }
    }

    private void begin() {
        if (stage == Stage.AT_THE_GATE) {
            stage = Stage.REPLAYING;
            drained();
        }
    }
}
