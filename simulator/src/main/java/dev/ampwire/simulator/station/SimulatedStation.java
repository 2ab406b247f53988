package dev.ampwire.simulator.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.calls.Call;
import dev.ampwire.simulator.calls.CallFactory;
import dev.ampwire.simulator.charging.Charge;
import dev.ampwire.simulator.client.FleetScheduler;
import dev.ampwire.simulator.client.OcppClient;
import dev.ampwire.simulator.client.WebSocketConnector;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One station's life: it connects, is visited by drivers, and leaves when its plan is done. */
public final class SimulatedStation implements Station, OcppClient.Owner {
    /** The longest simulated time between two drivers. */
    static final Duration MAX_PAUSE = Duration.ofMinutes(5);

    private final String id;
    private final Plan plan;
    private final WebSocketConnector connector;
    private final FleetScheduler scheduler;
    private final AcceleratedClock clock;
    private final Consumer<Progress> listener;
    private final Runnable onLeft;
    private final Random random;
    private final CallFactory calls;
    private final OcppClient client;
    private final SimulatedEvse evse;
    private final CommandHandler commands;
    private final Map<StationSetting, Integer> settings = new EnumMap<>(StationSetting.class);
    private FleetScheduler.Pending heartbeat = FleetScheduler.Pending.NONE;
    private @Nullable String refusal;
    private @Nullable String outage;
    private int turnedAway;
    private boolean driverExpected;
    private boolean rebootWanted;
    private boolean windingDown;
    private boolean left;

    public SimulatedStation(
            String id,
            Plan plan,
            WebSocketConnector connector,
            FleetScheduler scheduler,
            Consumer<Progress> listener,
            Runnable onLeft) {
        this.id = id;
        this.plan = plan;
        this.connector = connector;
        this.scheduler = scheduler;
        this.listener = listener;
        this.onLeft = onLeft;
        this.random = new Random(UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).getLeastSignificantBits());
        this.calls = CallFactory.of(plan, id, 1);
        this.client = new OcppClient(plan.protocol(), connector, scheduler, this);
        this.clock = new AcceleratedClock(scheduler, plan);
        this.evse = new SimulatedEvse(this, scheduler, clock, random, plan.chargeTime());
        this.commands = plan.protocol().is16() ? new CommandHandler16(this, evse) : new CommandHandler2(this, evse);
    }

    @Override
    public void powerOn() {
        if (!left) {
            client.connect();
        }
    }

    @Override
    public void windDown() {
        windingDown = true;
        evse.stop("Local");
        if (client.isDrained()) {
            leave();
        }
    }

    @Override
    public void leave() {
        if (!left) {
            left = true;
            client.close();
            onLeft.run();
        }
    }

    @Override
    public Summary.StationSummary summary() {
        return new Summary.StationSummary(
                id,
                client.isReady(),
                evse.isInUse(),
                evse.metered(),
                client.answered(),
                client.undelivered(),
                outage == null ? refusal : outage);
    }

    @Override
    public Call boot() {
        return calls.boot(CallFactory.serialNumber(id)).then(result -> {
            configure(StationSetting.HEARTBEAT, result.path("interval").asString(""));
            report(Progress.Kind.BOOTED, "accepted");
        });
    }

    @Override
    public void ready() {
        outage = null;
        evse.reportStatus(true);
        scheduleHeartbeat();
    }

    @Override
    public void drained() {
        if (evse.isInUse()) {
            return;
        }
        if (windingDown || (plan.charges() != null && evse.chargesEnded() + turnedAway >= plan.charges())) {
            leave();
        } else if (rebootWanted) {
            rebootWanted = false;
            client.reconnect(true);
        } else if (!plan.remoteOnly() && !driverExpected) {
            driverExpected = true;
            long pause = evse.chargesEnded() + turnedAway == 0 ? 0 : random.nextLong(30, MAX_PAUSE.toSeconds());
            clock.idle(Duration.ofSeconds(pause), this::driverArrives);
        }
    }

    @Override
    public JsonNode handleCommand(String action, JsonNode payload) {
        JsonNode answer = commands.handle(action, payload);
        report(Progress.Kind.COMMAND, (action + " " + answer.path("status").asString("")).strip());
        return answer;
    }

    @Override
    public void report(Progress.Kind kind, String detail) {
        if (kind == Progress.Kind.PROBLEM) {
            refusal = detail;
        } else if (kind == Progress.Kind.OFFLINE) {
            outage = detail;
        }
        listener.accept(new Progress(id, kind, detail));
    }

    void send(Call call) {
        client.send(call);
    }

    CallFactory calls() {
        return calls;
    }

    Instant realNow() {
        return scheduler.realNow();
    }

    boolean isOffline() {
        return !client.isReady();
    }

    int setting(StationSetting setting) {
        return settings.getOrDefault(setting, setting.initial());
    }

    boolean configure(StationSetting setting, String seconds) {
        if (!seconds.matches("[1-9]\\d{0,6}")) {
            return false;
        }
        settings.put(setting, Integer.parseInt(seconds));
        scheduleHeartbeat();
        return true;
    }

    void changePassword(byte[] password) {
        connector.usePassword(password);
        scheduler.execute(() -> client.reconnect(false));
    }

    boolean startRemotely(Charge.Request request) {
        if (windingDown || isOffline() || !evse.admits(request.token())) {
            return false;
        }
        evse.start(request);
        return true;
    }

    /** Reboots once the charge has ended and its messages are delivered. */
    void reboot() {
        rebootWanted = true;
        scheduler.execute(() -> {
            if (client.isReady() && client.isDrained()) {
                drained();
            }
        });
    }

    /** Whether the station can send this message on request. */
    boolean trigger(String message) {
        switch (message) {
            case "BootNotification" -> send(boot());
            case "Heartbeat" -> send(Call.of("Heartbeat", Json.object()));
            case "StatusNotification" -> evse.reportStatus(true);
            case "MeterValues", "TransactionEvent" -> evse.sampleNow();
            default -> {
                return false;
            }
        }
        return true;
    }

    void reservationExpired(int reservationId) {
        if (!plan.protocol().is16()) {
            send(Call.of(
                    "ReservationStatusUpdate",
                    Json.object().put("reservationId", reservationId).put("reservationUpdateStatus", "Expired")));
        }
    }

    private void scheduleHeartbeat() {
        heartbeat.cancel();
        heartbeat = scheduler.after(Duration.ofSeconds(setting(StationSetting.HEARTBEAT)), () -> {
            trigger("Heartbeat");
            scheduleHeartbeat();
        });
    }

    private void driverArrives() {
        driverExpected = false;
        if (windingDown || isOffline() || !evse.admits(plan.token())) {
            return;
        }
        Charge.Request request = Charge.Request.byCard(plan.token());
        evse.prepare(true);
        send(calls.authorize(request)
                .then(result -> admit(request, calls.tokenStatus(result)))
                .orElse(() -> {
                    turnedAway += isOffline() ? 0 : 1;
                    evse.prepare(false);
                }));
    }

    private void admit(Charge.Request request, String tokenStatus) {
        if (!tokenStatus.equals("Accepted")) {
            turnedAway++;
            report(Progress.Kind.PROBLEM, "the token is " + tokenStatus);
        }
        if (tokenStatus.equals("Accepted") && !windingDown) {
            evse.start(request);
        } else {
            evse.prepare(false);
        }
    }
}
