package dev.ampwire.acceptance.bench;

import dev.ampwire.functions.overview.ShardStatuses;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prices a {@link StationYear}, and adds what a deployment costs however little it is used. List prices for US East, with no free tier or volume discount. */
final class Cost {
    private static final int HOURS = 24 * 365;
    private static final double GB = 1e9;

    /** Assumed, since the rig's timing says nothing about AWS's. */
    private static final double SECONDS_PER_AWS_CALL = 0.010;

    /** Estimates, once deflated. */
    private static final int BOARD_BYTES_PER_STATION = 20;

    private static final int HISTORY_BYTES_PER_DAY = 20;
    private static final double LAMBDA_GB = 1.5;
    private static final int STATIONS_PER_TASK = 5000;

    /** 1 arm64 vCPU, 2 GB and a public address. */
    private static final double TASK_HOUR = 0.03238 + 2 * 0.00356 + 0.005;

    /** The balancer with its two addresses; and alarms, metrics, a dashboard, two secrets, queue polling, the sweep and leases. */
    private static final double FIXED_YEAR = (0.0225 + 2 * 0.005) * HOURS + 12 * 10;

    private final Map<String, Double> year;

    private Cost(Map<String, Double> year) {
        this.year = year;
    }

    static void measure() throws Exception {
        Cost cost = new Cost(StationYear.count());
        cost.year.forEach((operation, units) -> {
            if (!operation.contains(" ") && !operation.startsWith("stored")) {
                Benchmark.say(operation, "%,.0f units a station-year", units);
            }
        });
        Map<String, Double> items = cost.byUse();
        items.forEach((item, dollars) -> Benchmark.say(item, "$%.3f a station-year", dollars));
        double byUse = items.values().stream().mapToDouble(Double::doubleValue).sum();
        for (int stations : List.of(100_000, 500)) {
            double standing = standing(stations) / stations;
            double overview = cost.largerOverview(stations);
            Benchmark.say(
                    stations + " stations",
                    "$%.2f a station-year, with $%.2f standing and $%.2f for the overview; $%,.0f a month",
                    byUse + standing + overview,
                    standing,
                    overview,
                    (byUse + standing + overview) * stations / 12);
        }
    }

    private Map<String, Double> byUse() {
        double invocations = units("lambda:.*");
        double replies = StationYear.HEARTBEATS
                + units("lambda:(Authorize|StartTransaction|MeterValues|StopTransaction|StatusNotification)");
        Map<String, Double> items = new LinkedHashMap<>();
        items.put("IoT messages", units("iot:(Publish.*|PubAck)") * 1.00 / 1e6);
        items.put("IoT rules and actions", units("iot:Rule") * 0.30 / 1e6);
        items.put("table writes", units("dynamodb:(PutItem|DeleteItem|IndexWrite)") * 0.625 / 1e6);
        items.put("table reads", units("dynamodb:(GetItem|Query.*|BatchGetItem)") * 0.125 / 1e6);
        // Storage at $0.25 and point-in-time recovery at $0.20, for the first year's average.
        items.put(
                "table storage",
                (units("stored:kept bytes") / 2 + units("stored:expiring bytes") * 30 / 365) / GB * 12 * 0.45);
        items.put("Lambda requests", invocations * 0.20 / 1e6);
        items.put("Lambda time", units("wait:RoundTrip") * SECONDS_PER_AWS_CALL * LAMBDA_GB * 0.0000133334);
        items.put("queue", units("sqs:.*") * 0.40 / 1e6);
        // A metric line for each call, and the platform's report of each invocation that has one.
        items.put("logs", (replies * 250 + units("logs:PlatformReport") * 350) / GB * 0.50);
        return items;
    }

    /** The rig has one station and one day. A fleet fills each board up to where it splits, and each history has 33 days. */
    private double largerOverview(int stations) {
        double onBoard = Math.min(stations / 256.0, ShardStatuses.MAX_STATIONS);
        return (furtherWriteUnits("board", onBoard * BOARD_BYTES_PER_STATION)
                        + furtherWriteUnits("history", 33 * HISTORY_BYTES_PER_DAY))
                * (0.625 + 2 * 0.125 / 4)
                / 1e6;
    }

    private double furtherWriteUnits(String kind, double furtherBytes) {
        double writes = units("stored:" + kind + " calls");
        return writes * Math.ceil((units("stored:" + kind + " bytes") / writes + furtherBytes) / 1024)
                - units("stored:" + kind);
    }

    private static double standing(int stations) {
        int tasks = Math.max(2, stations / STATIONS_PER_TASK);
        double balancerUnits = stations / 3000.0 * 0.008;
        double brokerConnections = Math.ceil(stations / 50.0) * 60 * 0.08 / 1e6;
        return FIXED_YEAR + (tasks * TASK_HOUR + balancerUnits + brokerConnections) * HOURS;
    }

    /** A name without a space counts units. */
    private double units(String pattern) {
        return year.entrySet().stream()
                .filter(entry ->
                        entry.getKey().matches(pattern) && entry.getKey().contains(" ") == pattern.contains(" "))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }
}
