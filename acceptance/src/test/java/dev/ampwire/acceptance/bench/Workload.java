package dev.ampwire.acceptance.bench;

import dev.ampwire.model.Json;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** One 1.6 station's calls: a boot, and then charges back to back, each of Authorize, a start, a status, readings, a stop and a status. */
final class Workload {
    static final int READINGS = 10;

    private static final int AROUND_READINGS = 5;
    private static final int WATTS = 11_000;
    private static final Duration BETWEEN_OTHER_CALLS = Duration.ofSeconds(1);

    private final String token;
    private final int readings;
    private final Duration interval;
    private Instant now;
    private long meterWh = 1_000_000;
    private int step = -1;
    private String transactionId = "";

    record Call(String action, String payload) {}

    /** The station's clock starts at a time in the past, and moves as a real charge would take, however fast the calls come. */
    Workload(int station, int readings, Instant from, Duration interval) {
        this.now = from.truncatedTo(ChronoUnit.MILLIS);
        this.interval = interval;
        this.token = token(station);
        this.readings = readings;
    }

    static String stationId(int number) {
        return "CP" + number;
    }

    static String token(int number) {
        return "TAG" + number;
    }

    /** Whether the last answer ended a charge, or the boot. */
    boolean isBetweenCharges() {
        return step == 0;
    }

    Call next() {
        now = now.plus(step >= 3 && step < 3 + readings ? interval : BETWEEN_OTHER_CALLS);
        String time = "\"timestamp\":\"" + now + "\"";
        return switch (step) {
            case -1 ->
                new Call("BootNotification", "{\"chargePointVendor\":\"Quillvolt\",\"chargePointModel\":\"QV-7\"}");
            case 0 -> new Call("Authorize", "{\"idTag\":\"" + token + "\"}");
            case 1 ->
                new Call(
                        "StartTransaction",
                        "{\"connectorId\":1,\"idTag\":\"" + token + "\",\"meterStart\":" + meterWh + "," + time + "}");
            case 2 -> status("Charging", time);
            default ->
                step < 3 + readings
                        ? reading(time)
                        : step == 3 + readings
                                ? new Call(
                                        "StopTransaction",
                                        "{\"transactionId\":" + transactionId + ",\"meterStop\":" + meterWh + "," + time
                                                + "}")
                                : status("Available", time);
        };
    }

    /** Takes the CALLRESULT frame, and fails on anything else. */
    void answered(String frame) {
        if (!frame.startsWith("[3,") || (step <= 1 && !frame.contains("Accepted"))) {
            throw new IllegalStateException("Step " + step + " was answered " + frame);
        }
        if (step == 1) {
            transactionId = Json.parse(frame).at("/2/transactionId").asString();
        }
        step = (step + 1) % (readings + AROUND_READINGS);
    }

    private Call reading(String time) {
        meterWh += WATTS * interval.toSeconds() / 3600;
        return new Call(
                "MeterValues",
                "{\"connectorId\":1,\"transactionId\":" + transactionId + ",\"meterValue\":[{" + time
                        + ",\"sampledValue\":[{\"value\":\"" + meterWh
                        + "\",\"measurand\":\"Energy.Active.Import.Register\",\"unit\":\"Wh\"},"
                        + "{\"value\":\"" + WATTS + "\",\"measurand\":\"Power.Active.Import\",\"unit\":\"W\"},"
                        + "{\"value\":\"" + (20 + step) + "\",\"measurand\":\"SoC\",\"unit\":\"Percent\"}]}]}");
    }

    private static Call status(String status, String time) {
        return new Call(
                "StatusNotification",
                "{\"connectorId\":1,\"errorCode\":\"NoError\",\"status\":\"" + status + "\"," + time + "}");
    }
}
