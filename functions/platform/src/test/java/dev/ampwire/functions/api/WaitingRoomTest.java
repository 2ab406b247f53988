package dev.ampwire.functions.api;

import static dev.ampwire.functions.api.WaitingRoom.Purpose.COMMAND;
import static dev.ampwire.functions.api.WaitingRoom.Purpose.HANDSHAKE;
import static dev.ampwire.functions.api.WaitingRoom.Purpose.STREAM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A room of ten, with five places for commands, four for streams and one for a handshake. */
class WaitingRoomTest {
    private final MovableClock clock = new MovableClock();
    private EmbeddedRecords store;
    private WaitingRoom room;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, clock);
        room = new WaitingRoom(store.records(), clock, 10);
    }

    @AfterEach
    void close() throws Exception {
        store.close();
    }

    @Test
    void eachPurposeHasItsShareAndGetsItBack() {
        assertThat(freePlaces(COMMAND)).isEqualTo(5);
        assertThat(freePlaces(COMMAND)).isEqualTo(5);
        assertThat(room.admit(HANDSHAKE, () -> freePlaces(STREAM))).contains(4);
    }

    @Test
    void workThatFailsFreesItsPlace() {
        assertThatThrownBy(() -> room.admit(HANDSHAKE, () -> Optional.empty().orElseThrow()));

        assertThat(freePlaces(HANDSHAKE)).isEqualTo(1);
    }

    @Test
    void thePlaceOfARequestThatNeverEndsIsFreeAfterItsLease() {
        Optional<Integer> free = room.admit(HANDSHAKE, () -> {
            clock.skip(Duration.ofSeconds(36));
            return freePlaces(HANDSHAKE);
        });

        assertThat(free).contains(1);
    }

    @Test
    void withoutABoundNoTableIsNeeded() {
        assertThat(new WaitingRoom(null, clock, null).admit(STREAM, () -> "waited"))
                .contains("waited");
    }

    private int freePlaces(WaitingRoom.Purpose purpose) {
        return room.admit(purpose, () -> 1 + freePlaces(purpose)).orElse(0);
    }
}
