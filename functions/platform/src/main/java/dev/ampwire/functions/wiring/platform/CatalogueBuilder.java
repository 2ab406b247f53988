package dev.ampwire.functions.wiring.platform;

import dev.ampwire.functions.api.Routes;
import dev.ampwire.functions.calls.ActionHandler;
import dev.ampwire.functions.calls.DeliveryHandler;
import dev.ampwire.functions.calls.MessageAssembler;
import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.catalogue.Declarations;
import dev.ampwire.functions.catalogue.Feature;
import dev.ampwire.functions.catalogue.FunctionSpec;
import dev.ampwire.functions.catalogue.Need;
import dev.ampwire.functions.catalogue.TopicFilter;
import dev.ampwire.functions.events.ChangeConsumer;
import dev.ampwire.functions.events.EventSource;
import dev.ampwire.functions.events.Occurrence;
import dev.ampwire.functions.events.Reaction;
import dev.ampwire.functions.events.Watch;
import dev.ampwire.functions.records.Kind;
import dev.ampwire.functions.records.Stored;
import dev.ampwire.functions.routing.ApiRouter;
import dev.ampwire.functions.routing.SiteRouter;
import dev.ampwire.functions.tenants.MasterKeyWatch;
import dev.ampwire.functions.timers.Timer;
import dev.ampwire.functions.timers.TimerScheduler;
import dev.ampwire.functions.timers.TimerWorker;
import dev.ampwire.functions.web.WebHandler;
import dev.ampwire.model.Actions;
import dev.ampwire.model.topics.MessageType;
import dev.ampwire.storage.Change;
import dev.ampwire.storage.Pending;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** Turns the features' declarations into functions: one for each action and topic, and four that they all share. */
public final class CatalogueBuilder implements Declarations {
    private static final Function<Backend, PlatformParts> PLATFORM = PlatformParts::new;

    private final List<FunctionSpec> functions = new ArrayList<>();
    private final List<Function<Backend, Routes>> routes = new ArrayList<>();
    private final Map<String, Function<Backend, WebHandler>> sites = new HashMap<>();
    private final List<Function<Backend, Watch<?>>> watches = new ArrayList<>();
    private final List<Function<Backend, Consumer<Occurrence>>> subscribers = new ArrayList<>();
    private final List<Function<Backend, Timer<?>>> timers = new ArrayList<>();
    private final List<Function<Backend, Runnable>> minuteTasks = new ArrayList<>();

    private final BiFunction<Backend, ActionHandler<?>, DeliveryHandler> pipeline;

    private CatalogueBuilder(BiFunction<Backend, ActionHandler<?>, DeliveryHandler> pipeline) {
        this.pipeline = pipeline;
    }

    /** @param pipeline takes a station's call to its action's handler, and replies */
    public static List<FunctionSpec> build(
            List<Feature> features, BiFunction<Backend, ActionHandler<?>, DeliveryHandler> pipeline) {
        CatalogueBuilder builder = new CatalogueBuilder(pipeline);
        features.forEach(feature -> feature.declare(builder));
        return builder.finish();
    }

    private List<FunctionSpec> finish() {
        site(
                ApiRouter.BASE,
                PLATFORM.andThen(p -> new ApiRouter(p.authenticator(), p.auditLog(), built(routes, p.backend()))));
        functions.add(new FunctionSpec.OnHttp(
                "Api", needs(Need.COMMAND_TOPICS, Need.MASTER_KEY, Need.ADMIN_KEY), this::siteRouter));
        functions.add(new FunctionSpec.OnStream(
                "Changes",
                needs(Need.COMMAND_TOPICS, Need.EVENT_TOPICS, Need.QUEUE, Need.MASTER_KEY),
                PLATFORM.andThen(this::changeConsumer)));
        functions.add(new FunctionSpec.OnQueue(
                "Timers",
                needs(Need.MASTER_KEY),
                PLATFORM.andThen(p -> new TimerWorker(p.table(), p.clock(), built(timers, p.backend())))));
        functions.add(new FunctionSpec.OnSchedule(
                "Sweep",
                TimerScheduler.SWEEP_PERIOD,
                Set.of(Need.QUEUE, Need.MASTER_KEY),
                PLATFORM.andThen(this::sweep)));
        return List.copyOf(functions);
    }

    private SiteRouter siteRouter(Backend backend) {
        Map<String, WebHandler> handlers = new HashMap<>();
        sites.forEach((path, site) -> handlers.put(path, site.apply(backend)));
        return new SiteRouter(backend.records().table(), handlers);
    }

    private Function<Change, Pending> changeConsumer(PlatformParts p) {
        return p.carriedChanges()
                .feeding(new ChangeConsumer(
                        p.eventLog(),
                        p.publisher(),
                        p.timerScheduler(),
                        p.clock(),
                        built(watches, p.backend()),
                        built(subscribers, p.backend())));
    }

    private Runnable sweep(PlatformParts p) {
        TimerScheduler timers = p.timerScheduler();
        MasterKeyWatch masterKey = p.masterKeyWatch();
        List<Runnable> tasks = built(minuteTasks, p.backend());
        return () -> {
            timers.sweep();
            masterKey.run();
            tasks.forEach(Runnable::run);
        };
    }

    private static MessageAssembler assembling(Backend backend, DeliveryHandler handler) {
        PlatformParts p = new PlatformParts(backend);
        return new MessageAssembler(p.records(), p.topics(), p.clock(), handler);
    }

    @Override
    public void action(String action, Function<Backend, ActionHandler<?>> handler, Need... extraNeeds) {
        MessageType type = Actions.isUnconfirmed(action) ? MessageType.SEND : MessageType.REQUEST;
        functions.add(new FunctionSpec.OnTopic(
                action,
                List.of(TopicFilter.up(type, action)),
                true,
                needs(extraNeeds),
                backend -> assembling(backend, pipeline.apply(backend, handler.apply(backend)))));
    }

    @Override
    public void topic(
            String name, List<TopicFilter> filters, Function<Backend, DeliveryHandler> handler, Need... extraNeeds) {
        functions.add(new FunctionSpec.OnTopic(
                name, filters, false, needs(extraNeeds), backend -> assembling(backend, handler.apply(backend))));
    }

    @Override
    public void routes(Function<Backend, Routes> more) {
        routes.add(more);
    }

    @Override
    public void site(String path, Function<Backend, WebHandler> handler) {
        sites.put(path, handler);
    }

    @Override
    public <T> void events(Kind<T> kind, EventSource<T> source) {
        watches.add(backend -> new Watch<>(kind, source));
    }

    @Override
    public <T> void reaction(Kind<T> kind, Function<Backend, Reaction<T>> reaction) {
        watches.add(backend -> new Watch<>(kind, reaction.apply(backend).asSource()));
    }

    @Override
    public void subscriber(Function<Backend, Consumer<Occurrence>> subscriber) {
        subscribers.add(subscriber);
    }

    @Override
    public <T> void timer(Kind<T> kind, Function<Backend, Consumer<Stored<T>>> timer) {
        timers.add(backend -> new Timer<>(kind, timer.apply(backend)));
    }

    @Override
    public void everyMinute(Function<Backend, Runnable> task) {
        minuteTasks.add(task);
    }

    private static Set<Need> needs(Need... extra) {
        return Collections.unmodifiableSet(EnumSet.of(Need.STATION_TOPICS, extra));
    }

    private static <T> List<T> built(List<Function<Backend, T>> constructors, Backend backend) {
        return constructors.stream()
                .map(constructor -> constructor.apply(backend))
                .toList();
    }
}
