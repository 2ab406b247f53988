package dev.ampwire.functions.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.functions.testing.EmbeddedFunctions;
import dev.ampwire.functions.testing.EmbeddedRecords;
import dev.ampwire.functions.testing.MovableClock;
import dev.ampwire.model.Protocol;
import dev.ampwire.model.topics.Message;
import dev.ampwire.model.topics.Packing;
import dev.ampwire.model.topics.Property;
import dev.ampwire.model.topics.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessageAssemblerTest {
    private final MovableClock clock = new MovableClock();

    @AutoClose
    private EmbeddedRecords store;

    private final List<Delivery> handled = new ArrayList<>();
    private MessageAssembler assembler;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = new EmbeddedRecords(folder, clock);
        assembler = new MessageAssembler(store.records(), Topics.DEFAULT, clock, handled::add);
    }

    @Test
    void partsMakeOneMessageInAnyOrderAndWithRepeats() {
        Message whole = inThreeParts();
        List<Message> parts = Packing.pack(whole);
        Stream.of(2, 0, 2).map(parts::get).forEach(assembler);
        assertThat(handled).isEmpty();

        assembler.accept(parts.get(1));
        assertThat(handled).hasSize(1);
        assertThat(handled.get(0).payload()).isEqualTo(whole.payload());
        assertThat(handled.get(0).message().properties()).isEqualTo(whole.properties());
    }

    @Test
    void partsOfTwoFramesOnOneTopicAreNotMixed() {
        Message first = inThreeParts();
        Packing.pack(first).subList(0, 2).forEach(assembler);
        assembler.accept(Packing.pack(first.with(Property.SEQUENCE, "2")).get(2));
        assertThat(handled).isEmpty();
    }

    @Test
    void partsAreForgottenAfterAnHour() {
        List<Message> parts = Packing.pack(inThreeParts());
        parts.subList(0, 2).forEach(assembler);
        clock.skip(Duration.ofMinutes(61));
        assembler.accept(parts.get(2));
        assertThat(handled).isEmpty();
    }

    @Test
    void onlyThisDeploymentsTopicsAreHandled() {
        Message ours = EmbeddedFunctions.call("CP1", Protocol.OCPP_16, 1, "Heartbeat", "{}".getBytes(UTF_8));
        assembler.accept(new Message(ours.topic().replaceFirst("ocpp", "other"), ours.payload()));
        assembler.accept(ours);
        assertThat(handled).extracting(delivery -> delivery.message().topic()).containsExactly(ours.topic());
    }

    /** Random bytes do not compress. */
    private static Message inThreeParts() {
        byte[] payload = new byte[Packing.PART_BYTES * 5 / 2];
        new Random(1).nextBytes(payload);
        return EmbeddedFunctions.call("CP1", Protocol.OCPP_16, 1, "DataTransfer", payload);
    }
}
