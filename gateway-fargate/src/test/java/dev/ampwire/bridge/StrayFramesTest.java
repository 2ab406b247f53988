package dev.ampwire.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ampwire.bridge.StrayFrames.Kind;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrayFramesTest {
    private long now;
    private final StrayFrames strays = new StrayFrames(() -> now);

    private List<Kind> add(int times, String frame) {
        return IntStream.range(0, times)
                .mapToObj(i -> strays.add(frame.getBytes(UTF_8)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pong", "PING\r\n", "\"ping\"", "", " ", "\0", "keep alive", "{}", "[]", "tick", "2"})
    void aStationThatSpeaksOcppMaySendAnyNumberOfKeepAlives(String frame) {
        strays.goodFrame();
        assertThat(add(1, frame)).containsOnly(Kind.FIRST_KEEP_ALIVE);
        assertThat(add(1000, frame)).containsOnly(Kind.KEEP_ALIVE);
        assertThat(strays.areTooMany()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"?", "[9]", "[2,", "not json", "{\"a\":1}", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"})
    void keepAlivesDoNotExcuseGarbage(String frame) {
        strays.goodFrame();
        assertThat(add(Limits.MAX_BAD_FRAMES_IN_A_ROW - 1, frame)).containsOnly(Kind.GARBAGE);
        add(1, "ping");
        assertThat(strays.areTooMany()).isFalse();
        add(1, frame);
        assertThat(strays.areTooMany()).isTrue();
    }

    @Test
    void aStationHasOneWordOfItsOwnAfterAGoodFrame() {
        assertThat(add(1, "tick")).containsOnly(Kind.GARBAGE);
        strays.goodFrame();
        assertThat(add(1, "tick")).containsOnly(Kind.FIRST_KEEP_ALIVE);
        assertThat(add(1, "tock")).containsOnly(Kind.GARBAGE);
    }

    @Test
    void beforeAGoodFrameOnlyABurstOfKeepAlivesCounts() {
        for (int i = 0; i < 100; i++) {
            now += Duration.ofSeconds(5).toNanos();
            add(1, "ping");
        }
        assertThat(strays.areTooMany()).isFalse();
        add(Limits.MAX_BAD_FRAMES_IN_A_ROW, "ping");
        assertThat(strays.areTooMany()).isTrue();
    }
}
