package dev.ampwire.functions.sampleretention;

import static dev.ampwire.functions.testing.EmbeddedSite.at;
import static dev.ampwire.functions.testing.Literals.assertHas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.charging.testing.AreasUpToCharging;
import dev.ampwire.functions.charging.testing.Charge;
import dev.ampwire.functions.records.Records;
import dev.ampwire.functions.sessions.Session;
import dev.ampwire.functions.sessions.Sessions;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.StationRef;
import dev.ampwire.storage.UnavailableException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Sessions that ended before the setting was switched on, and what one run does. */
class EarlierSessionsTest {
    private final RetentionSite retention = new RetentionSite(null);

    @RegisterExtension
    final EmbeddedSite site = retention.site;

    @Test
    void withoutTheSettingNothingIsQueuedAndARunReadsOneItem() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        String session = charged(station, 1);
        station.awaitEvent("session.completed", "{}");
        site.pass(Duration.ofDays(4000));

        List<String> uses = new CopyOnWriteArrayList<>();
        retention.sweep(null, uses::add);
        assertThat(uses).containsExactly("get");
        assertThat(samples(session)).isEqualTo(1);
        assertThat(new RetentionQueue(
                                retention.backend().records(),
                                retention.backend().clock())
                        .before(site.now())
                        .first(1))
                .isEmpty();
    }

    @Test
    void oldOnesGoAtOnceAndYoungOnesInTheirTime() {
        String old = charged(1);
        site.pass(Duration.ofDays(8));
        String young = charged(1);
        site.pass(Duration.ofDays(3));

        retention.sweep(10);
        assertThat(samples(old)).isZero();
        assertThat(samples(young)).isEqualTo(1);
        site.pass(Duration.ofDays(8));
        retention.sweep(10);
        assertThat(samples(young)).isZero();

        List<String> uses = new CopyOnWriteArrayList<>();
        retention.sweep(10, uses::add);
        assertThat(uses).containsExactly("list", "get");
    }

    @Test
    void theSessionIsNotWrittenSoNoEventFollows() {
        String session = charged(1);
        Sessions sessions =
                new AreasUpToCharging(retention.backend()).charging().sessions();
        long version = sessions.load("default", session).orElseThrow().version();
        site.pass(Duration.ofDays(2));

        retention.sweep(1);
        assertThat(samples(session)).isZero();
        assertThat(sessions.load("default", session).orElseThrow().version()).isEqualTo(version);
    }

    @Test
    void aSessionThatHadNoSamplesIsNotSaidToHaveLostAny() {
        String session = charged(0);
        site.pass(Duration.ofDays(2));

        retention.sweep(1);
        assertHas(site.api().get("/sessions/" + session + "/samples"), "{droppedAt: null}");
    }

    @Test
    void switchingItOnAgainCatchesUp() {
        retention.sweep(1);
        retention.sweep(null);
        String session = charged(1);
        site.pass(Duration.ofDays(2));

        retention.sweep(1);
        assertThat(samples(session)).isZero();
    }

    @Test
    void everyTenantIsWalked() {
        Session model =
                new AreasUpToCharging(retention.backend()).charging().sessions().require("default", charged(0));
        Records records = retention.backend().records();
        for (String tenant : List.of("acme", "empty", "zeta")) {
            site.api().post("/tenants", "{id: '%s'}", tenant);
        }
        for (String tenant : List.of("acme", "zeta")) {
            records.create(Sessions.KIND, model.withStation(new StationRef(tenant, "A")));
        }

        retention.sweep(1);
        assertThat(new RetentionQueue(records, retention.backend().clock())
                        .before(site.now().plusSeconds(1))
                        .first(10))
                .extracting(RetentionQueue.Entry::tenant)
                .containsExactlyInAnyOrder("default", "acme", "zeta");
    }

    @Test
    void aRunStopsWhenItsTimeIsUpAndTwoAtOnceFinishTheRest() {
        List<String> sessions = IntStream.range(0, 40).mapToObj(i -> charged(1)).toList();
        site.pass(Duration.ofDays(2));
        AtomicBoolean slow = new AtomicBoolean(true);

        retention.sweep(1, method -> {
            if (slow.getAndSet(false)) {
                site.pass(Duration.ofSeconds(11));
            }
        });
        assertThat(sessions).filteredOn(session -> samples(session) == 0).hasSize(16);
        CompletableFuture<Void> other = CompletableFuture.runAsync(() -> retention.sweep(1));
        retention.sweep(1);
        other.join();
        assertThat(sessions).allMatch(session -> samples(session) == 0);
    }

    @Test
    void aLongSessionTakesSeveralRuns() {
        String session = charged(520);
        site.pass(Duration.ofDays(2));

        retention.sweep(1);
        assertThat(samples(session)).isEqualTo(20);
        retention.sweep(1);
        assertThat(samples(session)).isZero();
    }

    @Test
    void anInterruptedDropShowsAndIsFinishedByTheNextRun() {
        String session = charged(3);
        site.pass(Duration.ofDays(2));
        AtomicInteger deletes = new AtomicInteger();

        assertThatThrownBy(() -> retention.sweep(1, method -> {
                    if (method.startsWith("delete") && deletes.incrementAndGet() == 2) {
                        throw new UnavailableException("The table is gone");
                    }
                }))
                .isInstanceOf(UnavailableException.class);
        assertThat(samples(session)).isEqualTo(2);
        assertThat(site.api().get("/sessions/" + session + "/samples").hasNonNull("droppedAt"))
                .isTrue();
        retention.sweep(1);
        assertThat(samples(session)).isZero();
    }

    private String charged(int readings) {
        return charged(site.station(Protocol.OCPP_16), readings);
    }

    private String charged(ScriptedStation station, int readings) {
        Charge charge = Charge.start(station, 1, site.token(), 1000, at(0));
        for (int minute = 1; minute <= readings; minute++) {
            charge.meter(1000 + 100L * minute, at(minute));
        }
        charge.stop(1100 + 100L * readings, at(readings + 1));
        return charge.session().path("id").asString();
    }

    private int samples(String session) {
        return site.api().list("/sessions/" + session + "/samples").size();
    }
}
