package dev.ampwire.acceptance.ports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ampwire.acceptance.rig.Cloud;
import dev.ampwire.acceptance.rig.Loopback;
import dev.ampwire.functions.aws.SqsDelayQueue;
import dev.ampwire.functions.ports.DelayQueue;
import dev.ampwire.functions.testing.Literals;
import dev.ampwire.model.Json;
import dev.ampwire.storage.UnavailableException;
import dev.ampwire.storage.aws.AwsEnvironment;
import dev.ampwire.storage.aws.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated(Emulated.SHARED)
class SqsDelayQueueTest implements DelayQueueContract {
    private final AwsEnvironment aws = Emulated.withQueue();
    private final Set<String> delivered = new HashSet<>();

    @Override
    public DelayQueue queue() {
        return new SqsDelayQueue(aws);
    }

    @Override
    public Set<String> delivered() {
        delivered.addAll(Emulated.queues()
                .call("ReceiveMessage", Map.of("QueueUrl", aws.require(Variable.QUEUE_URL), "MaxNumberOfMessages", 10))
                .findValuesAsString("Body"));
        return delivered;
    }

    @Test
    void anEntryThatFailsUnderHttp200IsSentAgainAndThenReported() throws Exception {
        List<Integer> sizes = new CopyOnWriteArrayList<>();
        Cloud.Fault secondFails = (request, service) -> {
            sizes.add(Json.parse(request.body()).path("Entries").size());
            return Loopback.Response.json(
                    200, Literals.json("{Failed: [{Id: '1', Code: 'InternalError', SenderFault: false}]}"));
        };
        try (AutoCloseable fault = Emulated.CLOUD.inject(secondFails)) {
            assertThatThrownBy(() -> new SqsDelayQueue(Emulated.onRig())
                            .send(List.of(new DelayQueue.Entry("a", 0), new DelayQueue.Entry("b", 0))))
                    .isInstanceOf(UnavailableException.class);
        }
        assertThat(sizes).containsExactly(2, 1, 1);
    }
}
