package dev.ampwire.bridge.aws;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeregistrationWatchTest {
    private final List<Boolean> told = new ArrayList<>();
    private DeregistrationWatch.TargetHealth answer;
    private final DeregistrationWatch watch =
            new DeregistrationWatch(() -> answer.describe(), new InetSocketAddress("0.0.0.0", 9000), told::add);

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, 9000, draining, true",
        "127.0.0.1, 9000, healthy, false",
        "127.0.0.1, 9000, unhealthy, false",
        "127.0.0.1, 9002, draining, false",
        "192.0.2.77, 9000, draining, false",
        "i-0abc, 9000, draining, false"
    })
    void onlyItsOwnTargetStartsADrain(String id, int port, String state, boolean drains) {
        poll(target("192.0.2.78", 9000, "healthy") + target(id, port, state));
        assertThat(told).containsExactly(drains);
    }

    @Test
    void aDrainEndsWhenTheTargetIsBackAndNotWhenACallFails() {
        poll(target("127.0.0.1", 9000, "draining"));
        answer = () -> AwsAnswer.of(
                400, Optional.empty(), "<ErrorResponse><Error><Code>Throttling</Code></Error></ErrorResponse>");
        watch.poll();
        answer = () -> {
            throw new IOException("No route");
        };
        watch.poll();
        poll(target("127.0.0.1", 9000, "initial"));
        poll("");
        assertThat(told).containsExactly(true, false, false);
    }

    @Test
    void moreBridgesAskLessOften() {
        poll(target("192.0.2.78", 9000, "healthy").repeat(2));
        assertThat(watch.period()).isEqualTo(Duration.ofSeconds(5));
        poll(target("192.0.2.78", 9000, "healthy").repeat(75));
        assertThat(watch.period()).isEqualTo(Duration.ofSeconds(30));
    }

    private void poll(String members) {
        answer = () -> AwsAnswer.of(
                200,
                Optional.empty(),
                "<?xml version=\"1.0\"?>\n<Response><DescribeTargetHealthResult><TargetHealthDescriptions>" + members
                        + "</TargetHealthDescriptions></DescribeTargetHealthResult></Response>");
        watch.poll();
    }

    private static String target(String id, int port, String state) {
        return "<member><Target><Port>%d</Port><Id>%s</Id></Target><TargetHealth><State>%s</State></TargetHealth></member>"
                .formatted(port, id, state);
    }
}
