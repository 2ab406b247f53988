package dev.ampwire.local.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.broker.MqttMessages;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FunctionInvokerTest {
    @Test
    void aFunctionIsToldWhenTheMessageCameAndNotWhatItsPublisherClaims() {
        Instant now = Instant.parse("2026-01-05T11:00:00Z");
        Message claiming = new Message("a", new byte[0]).with(Property.PUBLISHED_AT, "2999-01-01T00:00:00Z");
        List<Message> handled = new ArrayList<>();

        new FunctionInvoker(Runnable::run, Clock.fixed(now, ZoneOffset.UTC))
                .invoke("Any", handled::add, MqttMessages.read(MqttMessages.write(claiming)));

        assertThat(handled.get(0).property(Property.PUBLISHED_AT).map(Instant::parse))
                .contains(now);
    }
}
