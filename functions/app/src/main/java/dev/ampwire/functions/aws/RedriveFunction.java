package dev.ampwire.functions.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import dev.ampwire.functions.Areas;
import dev.ampwire.functions.Catalogue;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.registry.Stations;
import dev.ampwire.functions.stations.Station;
import dev.ampwire.model.Json;
import dev.ampwire.model.topics.Message;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Pending;
import dev.ampwire.storage.aws.AwsCalls;
import dev.ampwire.storage.aws.Variable;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Handles all that was set aside: stream records, messages on which a function failed, and messages that a rule could not
 * deliver. An operator invokes it. It runs their functions' handlers itself, so that it knows which succeeded.
 */
public final class RedriveFunction implements RequestHandler<Object, Map<String, Object>> {
    private static final long RESERVE_MILLIS = 60_000;

    /** With this many failures in one queue the cause is not fixed, and the rest would fail too. */
    private static final int MAX_FAILURES = 200;

    private final LambdaHost host;
    private final Backend backend;
    private final Map<String, Consumer<Message>> handlers = new ConcurrentHashMap<>();

    private enum Outcome {
        REDRIVEN,
        SKIPPED,
        FAILED
    }

    public RedriveFunction() {
        this(System.getenv(), Clock.systemUTC());
    }

    public RedriveFunction(Map<String, String> variables, Clock clock) {
        host = new LambdaHost(variables, clock);
        backend = host.backend();
    }

    /** Counts what was redriven, what needed no redrive, and what failed again. Only the last stays. */
    @Override
    public Map<String, Object> handleRequest(Object event, Context context) {
        List<Outcome> outcomes = new ArrayList<>();
        Stations stations = new Areas(backend).stations().stations();
        boolean changesDone = changes(outcomes, context);
        boolean failuresDone = messages(
                Variable.FAILED_MESSAGES_QUEUE,
                letter -> Optional.of(MissedMessage.ofFailure(Json.parse(letter.body()))),
                outcomes,
                context);
        boolean ruleErrorsDone = messages(
                Variable.RULE_ERRORS_QUEUE,
                letter -> MissedMessage.ofRuleError(
                        Json.parse(letter.body()),
                        letter.sentAt(),
                        backend.topics(),
                        ref -> stations.find(ref).map(Station::link)),
                outcomes,
                context);
        return Map.of(
                "redriven", Collections.frequency(outcomes, Outcome.REDRIVEN),
                "skipped", Collections.frequency(outcomes, Outcome.SKIPPED),
                "failed", Collections.frequency(outcomes, Outcome.FAILED),
                "more", !(changesDone && failuresDone && ruleErrorsDone));
    }

    /** Oldest first. Returns whether it tried them all. */
    private boolean changes(List<Outcome> outcomes, Context context) {
        Function<Change, Pending> handler =
                host.function(FunctionSpec.OnStream.class).handler().apply(backend);
        FailedChanges failed = host.failedChanges();
        Iterator<String> keys = failed.keys().iterator();
        while (keys.hasNext() && hasTime(context)) {
            String key = keys.next();
            outcomes.add(attempt(key, () -> {
                failed.read(key)
                        .entries()
                        .forEach(entry -> handler.apply(entry.change()).await());
                failed.remove(key);
                return Outcome.REDRIVEN;
            }));
        }
        return !keys.hasNext();
    }

    /** What fails stays hidden until the end, so that each message is tried once. */
    private boolean messages(
            Variable name,
            Function<DeadLetters.Letter, Optional<MissedMessage>> reader,
            List<Outcome> outcomes,
            Context context) {
        DeadLetters queue = new DeadLetters(host.aws(), name);
        List<DeadLetters.Letter> failed = Collections.synchronizedList(new ArrayList<>());
        try {
            while (hasTime(context) && failed.size() < MAX_FAILURES) {
                List<DeadLetters.Letter> letters = queue.take(Duration.ofMillis(context.getRemainingTimeInMillis()));
                if (letters.isEmpty()) {
                    return true;
                }
                outcomes.addAll(AwsCalls.together(letters, letter -> {
                    Outcome outcome = attempt("the message " + letter.id(), () -> {
                        Optional<MissedMessage> missed = reader.apply(letter);
                        missed.ifPresent(this::handle);
                        queue.remove(letter);
                        return missed.isPresent() ? Outcome.REDRIVEN : Outcome.SKIPPED;
                    });
                    if (outcome == Outcome.FAILED) {
                        failed.add(letter);
                    }
                    return outcome;
                }));
            }
            return false;
        } finally {
            failed.forEach(queue::giveBack);
        }
    }

    private void handle(MissedMessage missed) {
        Consumer<Message> handler = handlers.computeIfAbsent(
                missed.function(),
                name -> ((FunctionSpec.OnTopic) Catalogue.named(name)).handler().apply(backend));
        Json.read(missed.event(), RuleEvent.class).message().ifPresent(handler);
    }

    private Outcome attempt(String what, Supplier<Outcome> redrive) {
        try {
            return redrive.get();
        } catch (RuntimeException e) {
            host.failed("The redrive of " + what, e);
            return Outcome.FAILED;
        }
    }

    private static boolean hasTime(Context context) {
        return context.getRemainingTimeInMillis() > RESERVE_MILLIS;
    }
}
