package dev.ampwire.acceptance.bench;

import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.rig.Rig;
import dev.ampwire.acceptance.rig.Usage;
import dev.ampwire.model.Protocol;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/** Counts on the rig what AWS would bill for one station's year: an hourly heartbeat, and 3 charges a day of 36 readings. */
final class StationYear {
    static final int CHARGES = 3 * 365;
    static final int HEARTBEATS = 24 * 365;

    private static final int READINGS = 36;
    private static final int SAMPLE = 2;

    /** Long enough to tell which calls overlap. It does not enter the cost. */
    private static final Duration LATENCY = Duration.ofMillis(30);

    private StationYear() {}

    /** By the rig's name for the operation. One call at a time, so no stream record shares an invocation. */
    static Map<String, Double> count() throws Exception {
        try (Rig rig = Rig.start();
                Site site = new Site(rig)) {
            rig.cloud().chaos().set(false);
            Charger charger = site.register(Workload.stationId(0), Protocol.OCPP_16);
            site.api().put("/tokens/" + Workload.token(0), "{}");
            site.api()
                    .put(
                            "/tariffs/T",
                            "{currency: 'EUR', elements: [{price_components: [{type: 'ENERGY', price: 0.39, vat: 21, step_size: 1}]}]}");
            site.api().put(charger.path(""), "{tariffId: 'T'}");
            Workload workload =
                    new Workload(0, READINGS, Instant.now().minus(Duration.ofDays(1)), Duration.ofMinutes(5));
            Runnable call = () -> {
                Workload.Call next = workload.next();
                workload.answered("[3,\"\"," + charger.call(next.action(), next.payload()) + "]");
            };
            charger.connect();
            Usage usage = rig.cloud().usage();
            call.run();
            awaitQuiet(usage);

            rig.cloud().answerAfter(LATENCY);
            Map<String, Double> year = new TreeMap<>();
            add(year, usage, HEARTBEATS, () -> charger.call("Heartbeat", "{}"));
            add(year, usage, CHARGES, () -> {
                do {
                    call.run();
                    awaitQuiet(usage);
                } while (!workload.isBetweenCharges());
            });
            return year;
        }
    }

    private static void add(Map<String, Double> year, Usage usage, int times, Runnable once) {
        usage.reset();
        IntStream.range(0, SAMPLE).forEach(i -> once.run());
        awaitQuiet(usage);
        usage.totals().forEach((operation, total) -> {
            year.merge(operation, (double) total.units() * times / SAMPLE, Double::sum);
            year.merge(operation + " calls", (double) total.operations() * times / SAMPLE, Double::sum);
            year.merge(operation + " bytes", (double) total.bytes() * times / SAMPLE, Double::sum);
        });
    }

    private static void awaitQuiet(Usage usage) {
        AtomicReference<Object> last = new AtomicReference<>();
        Waits.eventually()
                .pollInterval(Duration.ofMillis(150))
                .until(() -> usage.totals().equals(last.getAndSet(usage.totals())));
    }
}
