package dev.ampwire.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ampwire.model.Json;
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
final class SimulatedStation implements Station, Link.Owner {
    /** The longest simulated time between two drivers. */
    static final Duration MAX_PAUSE = Duration.ofMinutes(5);

    private final String id;
    private final Plan plan;
    private final Dial dial;
    private final Loop loop;
    private final SpedClock clock;
    private final Consumer<Progress> listener;
    private final Runnable onLeft;
    private final Random random;
    private final Dialect dialect;
    private final Link link;
    private final Outlet outlet;
    private final Obedience obedience;
    private final Map<Setting, Integer> settings = new EnumMap<>(Setting.class);
    private Loop.Pending heartbeat = Loop.Pending.NONE;
    private @Nullable String refusal;
    private @Nullable String outage;
    private int turnedAway;
    private boolean driverExpected;
    private boolean rebootWanted;
    private boolean windingDown;
    private boolean left;

    SimulatedStation(String id, Plan plan, Dial dial, Loop loop, Consumer<Progress> listener, Runnable onLeft) {
        this.id = id;
        this.plan = plan;
        this.dial = dial;
        this.loop = loop;
        this.listener = listener;
        this.onLeft = onLeft;
        this.random = new Random(UUID.nameUUIDFromBytes(id.getBytes(UTF_8)).getLeastSignificantBits());
        this.dialect = Dialect.of(plan, id, 1);
        this.link = new Link(plan.protocol(), dial, loop, this);
        this.clock = new SpedClock(loop, plan);
        this.outlet = new Outlet(this, loop, clock, random, plan.chargeTime());
        this.obedience = plan.protocol().is16() ? new Obedience16(this, outlet) : new Obedience2(this, outlet);
    }

    @Override
    public void powerOn() {
        if (!left) {
            link.connect();
        }
    }

    @Override
    public void windDown() {
        windingDown = true;
        outlet.stop("Local");
        if (link.isDrained()) {
            leave();
        }
    }

    @Override
    public void leave() {
        if (!left) {
            left = true;
            link.close();
            onLeft.run();
        }
    }

    @Override
    public Summary.StationSummary summary() {
        return new Summary.StationSummary(
                id,
                link.isReady(),
                outlet.isInUse(),
                outlet.metered(),
                link.answered(),
                link.undelivered(),
                outage == null ? refusal : outage);
    }

    @Override
    public Call boot() {
        return dialect.boot(Dialect.serialNumber(id)).then(result -> {
            configure(Setting.HEARTBEAT, result.path("interval").asString(""));
            report(Progress.Kind.BOOTED, "accepted");
        });
    }

    @Override
    public void ready() {
        outage = null;
        outlet.reportStatus(true);
        scheduleHeartbeat();
    }

    @Override
    public void drained() {
        if (outlet.isInUse()) {
            return;
        }
        if (windingDown || (plan.charges() != null && outlet.chargesEnded() + turnedAway >= plan.charges())) {
            leave();
        } else if (rebootWanted) {
            rebootWanted = false;
            link.reconnect(true);
        } else if (!plan.remoteOnly() && !driverExpected) {
            driverExpected = true;
            long pause = outlet.chargesEnded() + turnedAway == 0 ? 0 : random.nextLong(30, MAX_PAUSE.toSeconds());
            clock.idle(Duration.ofSeconds(pause), this::driverArrives);
        }
    }

    @Override
    public JsonNode obey(String action, JsonNode payload) {
        JsonNode answer = obedience.obey(action, payload);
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
        link.send(call);
    }

    Dialect dialect() {
        return dialect;
    }

    Instant realNow() {
        return loop.realNow();
    }

    boolean isOffline() {
        return !link.isReady();
    }

    int setting(Setting setting) {
        return settings.getOrDefault(setting, setting.initial());
    }

    boolean configure(Setting setting, String seconds) {
        if (!seconds.matches("[1-9]\\d{0,6}")) {
            return false;
        }
        settings.put(setting, Integer.parseInt(seconds));
        scheduleHeartbeat();
        return true;
    }

    void changePassword(byte[] password) {
        dial.usePassword(password);
        loop.execute(() -> link.reconnect(false));
    }

    boolean startRemotely(Charge.Request request) {
        if (windingDown || isOffline() || !outlet.admits(request.token())) {
            return false;
        }
        outlet.start(request);
        return true;
    }

    /** Reboots once the charge has ended and its messages are delivered. */
    void reboot() {
        rebootWanted = true;
        loop.execute(() -> {
            if (link.isReady() && link.isDrained()) {
                drained();
            }
        });
    }

    /** Whether the station can send this message on request. */
    boolean trigger(String message) {
        switch (message) {
            case "BootNotification" -> send(boot());
            case "Heartbeat" -> send(Call.of("Heartbeat", Json.object()));
            case "StatusNotification" -> outlet.reportStatus(true);
            case "MeterValues", "TransactionEvent" -> outlet.sampleNow();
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
        heartbeat = loop.after(Duration.ofSeconds(setting(Setting.HEARTBEAT)), () -> {
            trigger("Heartbeat");
            scheduleHeartbeat();
        });
    }

    private void driverArrives() {
        driverExpected = false;
        if (windingDown || isOffline() || !outlet.admits(plan.token())) {
            return;
        }
        Charge.Request request = Charge.Request.byCard(plan.token());
        outlet.prepare(true);
        send(dialect.authorize(request)
                .then(result -> admit(request, dialect.verdict(result)))
                .orElse(() -> {
                    turnedAway += isOffline() ? 0 : 1;
                    outlet.prepare(false);
                }));
    }

    private void admit(Charge.Request request, String verdict) {
        if (!verdict.equals("Accepted")) {
            turnedAway++;
            report(Progress.Kind.PROBLEM, "the token is " + verdict);
        }
        if (verdict.equals("Accepted") && !windingDown) {
            outlet.start(request);
        } else {
            outlet.prepare(false);
        }
    }
}
