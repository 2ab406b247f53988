package dev.ampwire.bridge.connection;

import static dev.ampwire.model.topics.MessageType.ERROR;
import static dev.ampwire.model.topics.MessageType.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.BridgeFixture;
import dev.ampwire.bridge.RawStation;
import dev.ampwire.model.topics.Property;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CommandExpiryTest extends BridgeFixture {
    private static final String PAST = "2020-01-01T00:00:00Z";
    private static final String FUTURE = "2999-01-01T00:00:00Z";

    @Test
    void aCommandIsNotSentOnceItHasExpiredAndALateRepeatOfASentOneIsDropped() throws IOException {
        try (RawStation station = RawStation.connect(start(), "CP1", "ocpp1.6")) {
            command("First", FUTURE);
            assertThat(station.text()).contains("First");
            command("First", PAST);
            command("Late", PAST);
            command("Garbled", "soon");
            command("Last", FUTURE);

            station.send("[3,\"First\",{}]");

            assertThat(station.text()).contains("Last");
            assertThat(backend.next(ERROR, "Late").text()).contains("NotSent", "expiresAt");
            assertThat(backend.next(ERROR, "Garbled").text()).contains("NotSent");
        }
    }

    private void command(String name, String expiresAt) {
        backend.publish(backend.down("CP1", REQUEST, name, name, "{}").with(Property.EXPIRES_AT, expiresAt));
    }
}
