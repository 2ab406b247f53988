package dev.ampwire.acceptance.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.acceptance.rig.Cloud;
import dev.ampwire.acceptance.rig.Loopback;
import dev.ampwire.acceptance.rig.Rig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No fault loses, doubles or invents a charge. {@code -Dampwire.seeds=20} runs more seeds. */
@Tag("slow")
@Isolated("It keeps the machine busy")
class SoakTest {
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("ampwire.seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void serveIsKilledAndItsDiskFills(long seed) throws Exception {
        assumeTrue(Files.isExecutable(PRLIMIT), "Filling the disk needs prlimit");
        try (ServeProcess serve = new ServeProcess();
                Site site = new Site(serve)) {
            Soak.Fault crash = () -> {
                serve.kill();
                serve.start();
            };
            new Soak(site, seed)
                    .run(List.of(
                            crash,
                            () -> {
                                fillDisk(serve, site);
                                limitFiles(serve, "unlimited");
                            },
                            () -> {
                                fillDisk(serve, site);
                                crash.strike();
                            }));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onTheRigABridgeTheBrokerAndTheTableFail(long seed) throws Exception {
        try (Rig rig = Rig.start();
                Site site = new Site(rig)) {
            Cloud cloud = rig.cloud();
            cloud.chaos().reseed(seed);
            new Soak(site, seed)
                    .run(List.of(
                            () -> {
                                rig.bridges().get((int) (seed % 2)).kill();
                                rig.addBridge();
                            },
                            () -> {
                                try (AutoCloseable outage = cloud.killBroker()) {
                                    Waits.eventually()
                                            .until(() -> rig.bridges().stream()
                                                    .anyMatch(bridge ->
                                                            bridge.log().contains("No connection to the broker")));
                                }
                            },
                            () -> awaitZero(cloud.chaos().drop(4)),
                            () -> failWrites(
                                    cloud,
                                    service -> Loopback.Response.error(
                                            400, "ProvisionedThroughputExceededException", "Throttled")),
                            () -> failWrites(
                                    cloud, service -> Loopback.Response.error(500, "InternalServerError", "Failed")),
                            () -> failWrites(cloud, service -> {
                                var unused = service.get();
                                return Loopback.Response.LOST;
                            })));
        }
    }

    /** A limit on the size of its files fails its writes as a full disk does, and needs no privileges. */
    private static void fillDisk(ServeProcess serve, Site site) throws Exception {
        limitFiles(serve, "1");
        for (int i = 0; i < 10; i++) {
            site.api().call("PUT", "/tokens/" + Site.unique("TAG"), "{}").refused(503);
        }
    }

    private static void limitFiles(ServeProcess serve, String bytes) throws Exception {
        assertThat(new ProcessBuilder(PRLIMIT.toString(), "--pid=" + serve.pid(), "--fsize=" + bytes + ":")
                        .start()
                        .waitFor())
                .isZero();
    }

    /** So many that the SDK's own retries run out. */
    private static void failWrites(Cloud cloud, Function<Supplier<Loopback.Response>, Loopback.Response> failure)
            throws Exception {
        AtomicInteger left = new AtomicInteger(30);
        try (AutoCloseable fault = cloud.inject(
                (request, service) -> request.header("x-amz-target").endsWith("PutItem") && left.getAndDecrement() > 0
                        ? failure.apply(service)
                        : service.get())) {
            awaitZero(left::get);
        }
    }

    private static void awaitZero(IntSupplier left) {
        Waits.eventually().until(() -> left.getAsInt() <= 0);
    }
}
