package dev.ampwire.functions.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What an endpoint's answer means in each format. */
class WebhookFormatTest {
    @Test
    void onlyABatchNeedsExactly200() {
        assertThat(statuses(WebhookFormat.BATCH::isDelivered)).containsExactly(200);
        List<Integer> successes = IntStream.range(200, 300).boxed().toList();
        assertThat(statuses(WebhookFormat.OPERATOR::isDelivered)).isEqualTo(successes);
        assertThat(statuses(WebhookFormat.STANDARD::isDelivered)).isEqualTo(successes);
    }

    @Test
    void onlyTheOperatorFormatHasFinalAnswers() {
        assertThat(statuses(WebhookFormat.OPERATOR::isFinal)).containsExactly(400, 404, 409);
        assertThat(statuses(WebhookFormat.BATCH::isFinal)).isEmpty();
        assertThat(statuses(WebhookFormat.STANDARD::isFinal)).isEmpty();
    }

    private static List<Integer> statuses(Predicate<Integer> meaning) {
        return IntStream.range(100, 600).boxed().filter(meaning).toList();
    }
}
