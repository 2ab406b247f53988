package dev.ampwire.functions.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RetryPolicyTest {
    @Test
    void operatorRetriesHourlyForFourDaysAndBatchEveryMinuteForOne() {
        assertThat(waits(WebhookFormat.OPERATOR)).hasSize(96).containsOnly(Duration.ofHours(1));
        assertThat(waits(WebhookFormat.BATCH)).hasSize(1440).containsOnly(Duration.ofMinutes(1));
    }

    @Test
    void standardDoublesWithJitterUntilFourDaysAreOver() {
        List<Duration> waits = waits(WebhookFormat.STANDARD);
        assertThat(waits.get(0)).isBetween(Duration.ofSeconds(5), Duration.ofMillis(6250));
        assertThat(waits.get(3)).isBetween(Duration.ofSeconds(40), Duration.ofSeconds(50));
        assertThat(sum(waits)).isBetween(Duration.ofDays(4).minusSeconds(5), Duration.ofDays(4));
    }

    private static List<Duration> waits(WebhookFormat format) {
        RetryPolicy policy = new RetryPolicy(format, format.interval, format.maxAge);
        List<Duration> waits = new ArrayList<>();
        for (Optional<Duration> next = policy.nextWait(1, Duration.ZERO, Optional.empty());
                next.isPresent();
                next = policy.nextWait(waits.size() + 1, sum(waits), Optional.empty())) {
            waits.add(next.get());
        }
        return waits;
    }

    private static Duration sum(List<Duration> waits) {
        return waits.stream().reduce(Duration.ZERO, Duration::plus);
    }
}
