package dev.ampwire.bridge.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.connection.UnreadableFrameClassifier.Kind;
import dev.ampwire.bridge.limits.Limits;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadableFrameClassifierTest {
    private long now;
    private final UnreadableFrameClassifier unreadableFrames = new UnreadableFrameClassifier(() -> now);

    private List<Kind> add(int times, String frame) {
        return IntStream.range(0, times)
                .mapToObj(i -> unreadableFrames.add(frame.getBytes(UTF_8)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pong", "PING\r\n", "\"ping\"", "", " ", "\0", "keep alive", "{}", "[]", "tick", "2"})
    void aStationThatSpeaksOcppMaySendAnyNumberOfKeepAlives(String frame) {
        unreadableFrames.goodFrame();
        assertThat(add(1, frame)).containsOnly(Kind.FIRST_KEEP_ALIVE);
        assertThat(add(1000, frame)).containsOnly(Kind.KEEP_ALIVE);
        assertThat(unreadableFrames.areTooMany()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"?", "[9]", "[2,", "not json", "{\"a\":1}", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"})
    void keepAlivesDoNotExcuseGarbage(String frame) {
        unreadableFrames.goodFrame();
        assertThat(add(Limits.MAX_BAD_FRAMES_IN_A_ROW - 1, frame)).containsOnly(Kind.GARBAGE);
        add(1, "ping");
        assertThat(unreadableFrames.areTooMany()).isFalse();
        add(1, frame);
        assertThat(unreadableFrames.areTooMany()).isTrue();
    }

    @Test
    void aStationHasOneWordOfItsOwnAfterAGoodFrame() {
        assertThat(add(1, "tick")).containsOnly(Kind.GARBAGE);
        unreadableFrames.goodFrame();
        assertThat(add(1, "tick")).containsOnly(Kind.FIRST_KEEP_ALIVE);
        assertThat(add(1, "tock")).containsOnly(Kind.GARBAGE);
    }

    @Test
    void beforeAGoodFrameOnlyABurstOfKeepAlivesCounts() {
        for (int i = 0; i < 100; i++) {
            now += Duration.ofSeconds(5).toNanos();
            add(1, "ping");
        }
        assertThat(unreadableFrames.areTooMany()).isFalse();
        add(Limits.MAX_BAD_FRAMES_IN_A_ROW, "ping");
        assertThat(unreadableFrames.areTooMany()).isTrue();
    }
}
