package dev.ampwire.functions.metering;

import dev.ampwire.model.Decimals;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationTime;
import dev.ampwire.model.topics.Stamp;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a station told of one session, in minutes from its start. Messages are received a day later, as in a replay. */
final class Story {
    static final Instant TEN = Instant.parse("2025-03-10T10:00:00Z");

    private final Protocol protocol;
    private StartAndStop ends = StartAndStop.NONE;
    private Readings readings = Readings.NONE;
    private Timeline timeline = Timeline.NONE;
    private SessionContext surroundings = SessionContext.NONE;
    private SignedReadings signed;
    private final List<Flag> marks = new ArrayList<>();
    private Long ratedWatts;
    private Evidence.Permission permission = new Evidence.Permission(null, true);
    private StartAndStop.Status priorStatus;
    private String source;
    private UnaryOperator<Instant> receipt = time -> TEN.plus(Duration.ofDays(400));
    private Duration clockError = Duration.ZERO;
    private String connection = Stamp.newConnection(TEN.minus(Duration.ofDays(1)), null, 0);
    private long sequence;
    private long seqNo;

    Story() {
        this(Protocol.OCPP_16);
    }

    Story(Protocol protocol) {
        this.protocol = protocol;
    }

    static Instant at(double minutes) {
        return TEN.plusMillis(Math.round(minutes * 60_000));
    }

    /** Each message from here on is received when it happens. */
    Story live() {
        receipt = time -> time;
        return this;
    }

    Story clockOffBy(Duration error) {
        clockError = error;
        return this;
    }

    Story rated(long watts) {
        ratedWatts = watts;
        return this;
    }

    Story permitted(Evidence.Permission given) {
        permission = given;
        return this;
    }

    /** The register that the following values are read from. */
    Story on(String register) {
        source = register;
        return this;
    }

    Story after(long startWh, long stopWh) {
        return after(startWh, stopWh, -600, -500);
    }

    Story after(long startWh, long stopWh, double from, double to) {
        surroundings = SessionContext.after(new SessionContext.Previous(
                wh(startWh), wh(stopWh), null, time(from).at(), time(to).at(), null, stamp()));
        return this;
    }

    Story statusBefore(String word, double minute) {
        priorStatus = new StartAndStop.Status(
                word,
                time(minute).at(),
                receipt.apply(at(minute)).equals(time(minute).at()));
        return this;
    }

    Story start(Number wh) {
        ends = ends.merge(StartAndStop.of(startAt(0, wh)));
        return withItsSample(0, wh);
    }

    Story nextStart(double minute, Number wh) {
        ends = ends.merge(StartAndStop.followedBy(startAt(minute, wh)));
        return this;
    }

    Story read(double minute, Number wh) {
        return read(minute, wh, null);
    }

    Story read(double minute, Number wh, Integer watts) {
        Reading reading = Reading.of(time(minute), wh(wh)).from(source, watts == null ? null : (long) watts);
        List<Reading> power = watts == null ? List.of() : List.of(Reading.of(time(minute), wh(watts)));
        readings = readings.merge(Readings.of(List.of(reading), List.of(), List.of(), power));
        return this;
    }

    Story status(double minute, String word) {
        timeline = timeline.merge(Timeline.of(time(minute).at(), word, protocol.is16() ? null : seqNo++, stamp()));
        return this;
    }

    Story reconnect() {
        connection = Stamp.newConnection(TEN, connection, 0);
        return this;
    }

    Story boot(double minute) {
        reconnect();
        surroundings = surroundings.merge(SessionContext.of(
                new SessionContext.Boot(stamp(), receipt.apply(at(minute)), Metering.lastKnownAt(evidence()))));
        return this;
    }

    Story stop(double minute, Number wh) {
        return stop(minute, wh, "Local");
    }

    Story stop(double minute, Number wh, String reason) {
        ends = ends.merge(StartAndStop.of(new StartAndStop.Stop(
                time(minute), wh(wh), reason, null, stamp(), receipt.apply(at(minute)), source, null, null)));
        return withItsSample(minute, wh);
    }

    /** On 2.x an end's register is one of the samples. */
    private Story withItsSample(double minute, Number wh) {
        return protocol.is16() || wh == null ? this : read(minute, wh);
    }

    Story marked(Flag flag) {
        marks.add(flag);
        return this;
    }

    Story signed(SignedReadings record) {
        signed = Merging.both(signed, record, SignedReadings::merge);
        return this;
    }

    Assessment assess() {
        return Metering.assess(evidence());
    }

    Evidence evidence() {
        return new Evidence(
                ends,
                readings,
                timeline,
                surroundings,
                signed,
                marks,
                new Evidence.Setup(protocol, TEN, BigDecimal.ONE, ratedWatts),
                permission,
                null,
                ends.stop() != null || ends.successor() != null);
    }

    private StartAndStop.Start startAt(double minute, Number wh) {
        return new StartAndStop.Start(
                time(minute), wh(wh), null, null, null, null, stamp(), receipt.apply(at(minute)), source, priorStatus);
    }

    private StationTime time(double minute) {
        return StationTime.read(at(minute).plus(clockError).toString(), ZoneOffset.UTC, receipt.apply(at(minute)));
    }

    private Stamp stamp() {
        return new Stamp(connection, ++sequence);
    }

    private static BigDecimal wh(Number value) {
        return value == null ? null : Decimals.plain(new BigDecimal(value.toString()));
    }
}
