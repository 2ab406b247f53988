package dev.ampwire.bridge.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GradualDrainTest {
    private final EmbeddedChannel loop = new EmbeddedChannel();
    private final List<Integer> batches = new ArrayList<>();
    private int stations = 4800;
    private final GradualDrain drain = new GradualDrain(loop.eventLoop(), many -> {
        int leaving = (stations + many - 1) / many;
        batches.add(leaving);
        stations -= leaving;
    });

    @BeforeEach
    void start() {
        loop.freezeTime();
        drain.start();
    }

    @Test
    void stationsLeaveEvenlyOverAMinuteHoweverOftenItIsStarted() {
        pass(30);
        assertThat(stations).isEqualTo(2400);
        drain.start();
        pass(60);
        assertThat(batches).hasSize(240).containsOnly(20);
    }

    @Test
    void stationsThatComeMeanwhileLeaveInTime() {
        pass(50);
        stations += 100;
        pass(10);
        assertThat(stations).isZero();
    }

    @Test
    void aFalseAlarmKeepsTheRestAndTheNextDrainHasItsWholeTime() {
        pass(15);
        drain.stop();
        pass(60);
        assertThat(stations).isEqualTo(3600);
        drain.start();
        pass(30);
        assertThat(stations).isEqualTo(1800);
    }

    private void pass(int seconds) {
        loop.runPendingTasks();
        for (int quarter = 0; quarter < seconds * 4; quarter++) {
            loop.advanceTimeBy(250, TimeUnit.MILLISECONDS);
            loop.runPendingTasks();
        }
    }
}
