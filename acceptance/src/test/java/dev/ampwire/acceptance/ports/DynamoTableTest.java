package dev.ampwire.acceptance.ports;

import static dev.ampwire.acceptance.ports.TableContract.item;
import static dev.ampwire.acceptance.ports.TableContract.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.acceptance.harness.Site;
import dev.ampwire.acceptance.rig.Cloud;
import dev.ampwire.acceptance.rig.Loopback;
import dev.ampwire.storage.Indexes;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Key;
import dev.ampwire.storage.Listing;
import dev.ampwire.storage.Range;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.BegunCalls;
import dev.ampwire.storage.aws.DynamoTable;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamoTableTest implements TableContract {
    private static final Table TABLE = new DynamoTable(Emulated.withTable());
    private final Table faulty = new DynamoTable(Emulated.onRig());

    @Override
    public Table table() {
        return TABLE;
    }

    @Test
    void aWriteWhoseAnswerIsLostIsNoConflict() throws Exception {
        Key key = key();
        for (int version = 1; version <= 2; version++) {
            try (AutoCloseable fault = loseFirstAnswer(() -> {})) {
                assertThat(faulty.put(item(key, version, Indexes.NONE))).isTrue();
            }
        }
        try (AutoCloseable fault = loseFirstAnswer(() -> {})) {
            assertThat(faulty.put(item(key, 2, Indexes.NONE)))
                    .as("a real conflict")
                    .isFalse();
        }
    }

    @Test
    void aWriteThatMayHaveBeenOverwrittenIsInDoubt() throws Exception {
        Key key = key();
        try (AutoCloseable fault = loseFirstAnswer(() -> faulty.put(item(key, 2, Indexes.NONE)))) {
            assertThatThrownBy(() -> faulty.put(item(key, 1, Indexes.NONE))).isInstanceOf(UnavailableException.class);
        }
        try (AutoCloseable fault = loseFirstAnswer(() -> {})) {
            assertThatThrownBy(() -> faulty.delete(key, 2)).isInstanceOf(UnavailableException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"500, InternalServerError", "400, ProvisionedThroughputExceededException", "400, AccessDeniedException"
    })
    void anOutageIsNoFaultOfTheMessage(int status, String error) throws Exception {
        try (AutoCloseable fault =
                Emulated.CLOUD.inject((request, service) -> Loopback.Response.error(status, error, "No"))) {
            assertThatThrownBy(() -> faulty.put(item(key(), 1, Indexes.NONE))).isInstanceOf(UnavailableException.class);
        }
    }

    @Test
    void aBegunWriteThatFailsIsAnOutageAlthoughNobodyWaitsForIt() throws Exception {
        AtomicBoolean wentOn = new AtomicBoolean();
        try (AutoCloseable fault = Emulated.CLOUD.inject(
                (request, service) -> Loopback.Response.error(400, "AccessDeniedException", "No"))) {
            assertThatThrownBy(() -> BegunCalls.awaitAllOf(() -> {
                        faulty.beginOverwrite(item(key(), 1, Indexes.NONE));
                        wentOn.set(true);
                    }))
                    .isInstanceOf(UnavailableException.class);
        }
        assertThat(wentOn).isTrue();
    }

    @Test
    void aListingSkipsStaleEntriesAndReadsOn() throws Exception {
        Listing listing = new Listing(0, Site.unique("l"));
        List<Key> keys = List.of(key(), key(), key());
        for (int i = 0; i < keys.size(); i++) {
            faulty.put(item(keys.get(i), 1, new Indexes(null, List.of(listing.at("p" + i)), null, null)));
        }
        Cloud.Fault leavesBetweenIndexAndTable = (request, service) -> {
            if (request.text().contains("RequestItems")) {
                faulty.put(item(keys.get(0), 2, Indexes.NONE));
            }
            return service.get();
        };
        try (AutoCloseable fault = Emulated.CLOUD.inject(leavesBetweenIndexAndTable)) {
            assertThat(faulty.list(listing, Range.ALL, 2)).extracting(Item::key).isEqualTo(keys.subList(1, 3));
        }
    }

    private static AutoCloseable loseFirstAnswer(Runnable meanwhile) {
        AtomicBoolean first = new AtomicBoolean(true);
        return Emulated.CLOUD.inject((request, service) -> {
            Loopback.Response answer = service.get();
            if (!first.getAndSet(false)) {
                return answer;
            }
            meanwhile.run();
            return Loopback.Response.LOST;
        });
    }
}
