package dev.ampwire.functions.catalogue;

import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.model.topics.Message;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Pending;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One function and its trigger. CDK deploys these, and {@code serve} runs them. A handler that throws is called again
 * later; {@link UnavailableException} says that this can help.
 */
public sealed interface FunctionSpec {
    /** Letters only. */
    String name();

    Set<Need> needs();

    /**
     * Called with each MQTT message that a filter matches.
     *
     * @param answersAction whether it answers the OCPP action of its name, which {@code externalActions} can take from it
     */
    record OnTopic(
            String name,
            List<TopicFilter> filters,
            boolean answersAction,
            Set<Need> needs,
            Function<Backend, Consumer<Message>> handler)
            implements FunctionSpec {}

    /** Called with each change of a watched item, which is handled once what it returns has succeeded. */
    record OnStream(String name, Set<Need> needs, Function<Backend, Function<Change, Pending>> handler)
            implements FunctionSpec {}

    /** Called with each body from the delay queue. One call can wait for a slow host for up to {@link #LONGEST_CALL}. */
    record OnQueue(String name, Set<Need> needs, Function<Backend, Consumer<String>> handler) implements FunctionSpec {
        public static final Duration LONGEST_CALL = Duration.ofSeconds(60);
    }

    record OnSchedule(String name, Duration period, Set<Need> needs, Function<Backend, Runnable> handler)
            implements FunctionSpec {}

    /** Called with every HTTP request. */
    record OnHttp(String name, Set<Need> needs, Function<Backend, WebHandler> handler) implements FunctionSpec {}
}
