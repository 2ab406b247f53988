package dev.ampwire.functions.commands;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.functions.stations.testing.AreasUpToStations;
import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.EmbeddedSite;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.functions.testing.ScriptedStation;
import dev.ampwire.model.Json;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Property;
import dev.ampwire.storage.Item;
import dev.ampwire.storage.Table;
import dev.ampwire.storage.UnavailableException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class CommandDeadlinesTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @RegisterExtension
    static final EmbeddedSite site = new EmbeddedSite(AreasUpToStations.catalogue());

    @Test
    void aLateRequestIsRecordedAsExpiredAndNoCopyOfItIsSent() {
        ScriptedStation station = site.station(Protocol.OCPP_16);

        Message outcome =
                site.functions().deliver(unlock(station.id(), site.now().minusSeconds(61)));
        site.functions().deliver(unlock(station.id(), site.now()));

        assertHas(Json.parse(outcome.payload()), "{state: 'expired', error: {errorCode: 'NotSent'}}");
        station.awaitEvent("command.completed", "{id: 'u1', state: 'expired'}");
        assertThat(station.hasCommands()).isFalse();
    }

    @Test
    void aLateRepeatOfWhatWasCarriedOutTellsItsTrueOutcome() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        site.functions().deliver(unlock(station.id(), site.now()));
        Message late = unlock(station.id(), site.now().minus(HOUR));

        site.functions().deliver(late);
        station.answer("UnlockConnector", "{status: 'Unlocked'}");

        assertHas(Json.parse(site.functions().deliver(late).payload()), "{state: 'completed'}");
    }

    @Test
    void aLateRepeatLeavesACommandThatMayWait() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.disconnect();
        post(station, "{command: 'Unlock', payload: {evseId: 1}, messageId: 'u1', expiresInSeconds: 600}");

        site.functions().deliver(unlock(station.id(), site.now().minus(HOUR)));

        assertHas(site.api().get(station.path("/commands/u1")), "{state: 'queued'}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRetryDoesNotSendWhatWasStoredAnHourAgo(boolean hasBrokersTime, @TempDir Path folder) throws Exception {
        MovableClock clock = new MovableClock();
        AtomicBoolean outage = new AtomicBoolean(true);
        try (EmbeddedFunctions functions = new EmbeddedFunctions(
                AreasUpToStations.catalogue(), folder, table -> failingToSend(table, outage), clock)) {
            functions.api().put("/stations/CP1", "{}");
            byte[] notice = "{\"bridge\": \"b\", \"address\": \"\"}".getBytes(UTF_8);
            functions.deliver(new Message(
                    "ocpp/CP1/up/presence/connected/1",
                    notice,
                    EmbeddedFunctions.call("CP1", Protocol.OCPP_16, 0, "", notice)
                            .properties()));
            Message stamped = unlock("CP1", clock.instant());
            Message request = hasBrokersTime ? stamped : new Message(stamped.topic(), stamped.payload());
            assertThatThrownBy(() -> functions.deliver(request)).isInstanceOf(UnavailableException.class);
            outage.set(false);
            clock.skip(HOUR);

            functions.deliver(request);

            assertHas(functions.api().get("/stations/CP1/commands/u1"), "{state: 'expired', sentAt: null}");
        }
    }

    @Test
    void theBridgeIsToldWhenAnUnlockIsTooLateAlsoInARepeat() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        Message call = site.functions().deliver(unlock(station.id(), site.now()));
        JsonNode command = site.api().get(station.path("/commands/u1"));
        Instant deadline = Instant.parse(command.path("sentAt").asString()).plusSeconds(60);

        site.pass(Duration.ofMinutes(5));
        Message repeat = site.functions().deliver(unlock(station.id(), site.now()));

        assertThat(call.property(Property.EXPIRES_AT)).contains(deadline.toString());
        assertThat(repeat).isNotSameAs(call);
        assertThat(repeat.property(Property.EXPIRES_AT)).contains(deadline.toString());
    }

    @Test
    void anUnlockThatMayWaitHasItsOwnTimeAtTheBridge() {
        ScriptedStation station = site.station(Protocol.OCPP_16);
        station.disconnect();
        JsonNode waiting =
                post(station, "{command: 'Unlock', payload: {evseId: 1}, messageId: 'u1', expiresInSeconds: 600}");
        station.connect();
        station.expect("UnlockConnector");

        Message call = site.functions().deliver(unlock(station.id(), site.now()));

        assertThat(call.property(Property.EXPIRES_AT).map(Instant::parse))
                .contains(Instant.parse(waiting.path("expiresAt").asString()));
    }

    private static JsonNode post(ScriptedStation station, String body) {
        return site.api().post(station.path("/commands"), body);
    }

    private static Message unlock(String station, Instant publishedAt) {
        return new Message("ocpp/" + station + "/cmd/request/Unlock/u1", "{\"evseId\":1}".getBytes(UTF_8))
                .with(Property.PUBLISHED_AT, publishedAt.toString());
    }

    /** In the outage a command can be stored, and not marked as sent. */
    private static Table failingToSend(Table table, AtomicBoolean outage) {
        return (Table) Proxy.newProxyInstance(
                Table.class.getClassLoader(), new Class<?>[] {Table.class}, (proxy, method, arguments) -> {
                    if (outage.get()
                            && arguments[0] instanceof Item item
                            && item.kind().equals("command")
                            && item.version() > 1) {
                        throw new UnavailableException("The table is down");
                    }
                    return method.invoke(table, arguments);
                });
    }
}
