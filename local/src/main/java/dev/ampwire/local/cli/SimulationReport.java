package dev.ampwire.local.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.ampwire.model.Json;
import dev.ampwire.simulator.plan.Plan;
import dev.ampwire.simulator.report.Progress;
import dev.ampwire.simulator.report.Summary;
import dev.ampwire.simulator.report.Summary.StationSummary;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/** Shows a fleet's progress on standard error, and its summary on standard output. */
final class SimulationReport {
    /** Of a larger fleet, and of a replay, only totals and problems are shown. */
    private static final int MAX_FOLLOWED = 20;

    private final Plan plan;
    private final boolean json;
    private final Set<String> told = new HashSet<>();

    SimulationReport(Plan plan, boolean json) {
        this.plan = plan;
        this.json = json;
    }

    void step(Progress step) {
        boolean trouble = step.kind() == Progress.Kind.PROBLEM || step.kind() == Progress.Kind.OFFLINE;
        boolean followed = plan.replay() == null && plan.stationIds().size() <= MAX_FOLLOWED;
        if (followed || (trouble && told.add(step.detail()))) {
            System.err.printf(
                    "%-12s %-9s %s%n",
                    step.stationId(), step.kind().name().toLowerCase(Locale.ROOT), printable(step.detail()));
        }
    }

    void soFar(Summary now) {
        System.err.printf(
                "%d of %d online, %d charging, %s%n",
                now.stations().stream().filter(StationSummary::online).count(),
                now.stations().size(),
                now.stations().stream().filter(StationSummary::charging).count(),
                totals(now));
    }

    void end(Summary summary) {
        if (json) {
            ObjectNode tree = (ObjectNode) Json.tree(summary);
            if (plan.meterKey() != null) {
                tree.put("meterPublicKey", plan.meterKey().publicKeyHex());
            }
            System.out.println(tree.toPrettyString());
        } else {
            if (plan.replay() != null && summary.charges() > 0) {
                printCharges(summary);
            }
            printStations(summary);
        }
        if (plan.replay() != null && summary.charges() == 0) {
            explainRefusal(summary);
        }
    }

    private static void printCharges(Summary summary) {
        String row = "%-20s %4s  %-36s  %-24s  %-24s %11s %11s %10s%n";
        System.out.printf(row, "station", "EVSE", "transaction", "start", "end", "start Wh", "end Wh", "kWh");
        for (StationSummary station : summary.stations()) {
            station.charges()
                    .forEach(charge -> System.out.printf(
                            row,
                            station.id(),
                            charge.evseId(),
                            requireNonNullElse(charge.transactionId(), "-"),
                            charge.startedAt(),
                            charge.endedAt(),
                            charge.meterStartWh(),
                            charge.meterStopWh(),
                            BigDecimal.valueOf(charge.energyWh(), 3)));
        }
        System.out.println();
    }

    private void printStations(Summary summary) {
        String row = "%-20s %7s %10s %7s %11s  %s%n";
        System.out.printf(row, "station", "charges", "kWh", "calls", "undelivered", "problem");
        summary.stations()
                .forEach(station -> System.out.printf(
                        row,
                        station.id(),
                        station.charges().size(),
                        BigDecimal.valueOf(station.energyWh(), 3),
                        station.calls(),
                        station.undelivered(),
                        printable(requireNonNullElse(station.problem(), "-"))));
        System.out.println(totals(summary));
    }

    private void explainRefusal(Summary summary) {
        List<String> outside = summary.stations().stream()
                .filter(station -> station.calls() == 0)
                .map(StationSummary::id)
                .toList();
        System.err.println(
                "No session was sent. A replay begins when the backend has accepted every station, and the token "
                        + plan.token() + ".");
        if (!outside.isEmpty()) {
            System.err.printf(
                    "These did not get in: %s%s%nTo register them, add --list-stations, and post what it prints to /api/v1/imports/stations.%n",
                    outside.stream().limit(MAX_FOLLOWED).collect(joining(", ")),
                    outside.size() > MAX_FOLLOWED ? " and " + (outside.size() - MAX_FOLLOWED) + " more" : "");
        }
    }

    private String totals(Summary summary) {
        return "charges ended: " + summary.charges()
                + (plan.replay() == null
                        ? ""
                        : " of " + plan.replay().sessions().size())
                + ", with " + BigDecimal.valueOf(summary.energyWh(), 3) + " kWh";
    }

    /** A backend's error text must not steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
