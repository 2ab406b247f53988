package dev.ampwire.functions.catalogue;

import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.events.EventSource;
import dev.ampwire.functions.events.Occurrence;
import dev.ampwire.functions.events.Reaction;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.web.WebHandler;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a feature can add to the catalogue. Handlers are given as constructors, and built where they are needed. */
public interface Declarations {
    /** A function that answers one OCPP action, in every version that has it. */
    void action(String action, Function<Backend, ActionHandler<?>> handler, Need... extraNeeds);

    /** A function for other messages on stations' topics. It may publish on {@code dn}. */
    void topic(String name, List<TopicFilter> filters, Function<Backend, DeliveryHandler> handler, Need... extraNeeds);

    /** Routes under {@code /api/v1}. Each must be described in the schemas module. */
    void routes(Function<Backend, Routes> routes);

    /** Serves a path and all below it, with its own authentication. The longest path wins. */
    void site(String path, Function<Backend, WebHandler> handler);

    /** Derives events from the changes of a watched kind. */
    <T> void events(Kind<T> kind, EventSource<T> source);

    /** Acts on the changes of a watched kind. It runs at least once for each, and must not wait for another host. */
    <T> void reaction(Kind<T> kind, Function<Backend, Reaction<T>> reaction);

    /** Hears every event, at least once. It must not wait for another host. */
    void subscriber(Function<Backend, Consumer<Occurrence>> subscriber);

    /**
     * Wakes a record whose {@link Kind#due} time has come. Two workers can wake it at once, so claim it with {@link
     * Records#replace} before doing what should not happen twice.
     */
    <T> void timer(Kind<T> kind, Function<Backend, Consumer<Stored<T>>> timer);

    /** Runs about once a minute, and must return within seconds. Two runs can overlap, and any can be cut short. */
    default void everyMinute(Function<Backend, Runnable> task) {
        // A default, so that an implementation written against an earlier release still compiles.
        throw new UnsupportedOperationException(getClass().getName() + " takes no tasks for every minute");
    }
}
