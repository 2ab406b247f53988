package dev.ampwire.bridge.broker;

import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import com.hivemq.client.mqtt.mqtt5.Mqtt5RxClient;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishResult;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5Subscription;
import dev.ampwire.bridge.limits.Timer;
import dev.ampwire.model.StationRef;
import dev.ampwire.model.topics.Direction;
import dev.ampwire.model.topics.Topics;
import io.reactivex.Completable;
import io.reactivex.disposables.CompositeDisposable;
import io.reactivex.processors.UnicastProcessor;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One MQTT connection of a link, from CONNECT to its end. It keeps its subscriptions equal to the link's stations. */
final class BrokerConnection {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerConnection.class);

    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final long REQUEST_TIMEOUT_SECONDS = 10;

    private final BrokerLink link;
    private final Topics topics;
    private final int filtersPerRequest;
    private final Set<StationRef> subscribed = new HashSet<>();
    private final CompositeDisposable flows = new CompositeDisposable();

    /** One stream for all publishes, because the client's single publish can block its caller. */
    private final UnicastProcessor<Mqtt5Publish> publishes = UnicastProcessor.create();

    private @Nullable Mqtt5RxClient client;
    private CompletableFuture<?> disconnection = CompletableFuture.completedFuture(null);
    private boolean requesting;
    private boolean closed;

    BrokerConnection(BrokerLink link, Topics topics, int filtersPerRequest) {
        this.link = link;
        this.topics = topics;
        this.filtersPerRequest = filtersPerRequest;
    }

    void open(MqttConnector connector, Consumer<Mqtt5PublishResult> acknowledged) {
        var unused = connector
                .connect(this::fail)
                .thenAcceptAsync(connected -> opened(connected, acknowledged), link.loop())
                .exceptionallyAsync(
                        cause -> {
                            fail(requireNonNullElse(cause.getCause(), cause));
                            return null;
                        },
                        link.loop());
    }

    boolean isSubscribed(StationRef station) {
        return subscribed.contains(station);
    }

    void publish(Mqtt5Publish publish) {
        publishes.onNext(publish);
    }

    /** Makes the next change. Filters are dropped first, since IoT Core allows no more than a full link has. */
    void synchronize() {
        if (client == null || requesting || closed) {
            return;
        }
        List<StationRef> gone = batch(subscribed, link.stations());
        List<StationRef> added = batch(link.stations(), subscribed);
        if (!gone.isEmpty()) {
            gone.forEach(subscribed::remove);
            request(
                    client.unsubscribeWith()
                            .addTopicFilters(gone.stream().map(this::filter))
                            .applyUnsubscribe()
                            .ignoreElement(),
                    () -> {});
        } else if (!added.isEmpty()) {
            request(
                    client.subscribeWith()
                            .addSubscriptions(added.stream().map(this::subscription))
                            .applySubscribe()
                            .ignoreElement(),
                    () -> {
                        subscribed.addAll(added);
                        link.subscribed(this, added);
                    });
        } else {
            link.caughtUp(this);
        }
    }

    void close() {
        closed = true;
        flows.dispose();
        if (client != null) {
            disconnection = client.toAsync().disconnect().exceptionally(alreadyGone -> null);
        }
    }

    CompletableFuture<?> disconnection() {
        return disconnection;
    }

    void fail(Throwable cause) {
        if (!closed) {
            close();
            link.lost(this, cause);
        }
    }

    private void opened(Mqtt5RxClient connected, Consumer<Mqtt5PublishResult> acknowledged) {
        client = connected;
        if (closed) {
            close();
            return;
        }
        flows.add(connected.publishes(MqttGlobalPublishFilter.ALL).subscribe(link::receive, this::fail));
        flows.add(connected.publish(publishes).subscribe(acknowledged::accept, this::fail));
        link.opened(this);
        synchronize();
    }

    private void request(Completable request, Runnable granted) {
        requesting = true;
        Timer timeout = Timer.after(
                link.loop(),
                Duration.ofSeconds(REQUEST_TIMEOUT_SECONDS),
                () -> fail(new TimeoutException("a change of subscriptions was not acknowledged")));
        var unused = request.subscribe(
                () -> {
                    timeout.cancel();
                    if (!closed) {
                        granted.run();
                        proceed();
                    }
                },
                cause -> {
                    timeout.cancel();
                    if (!closed) {
                        LOG.warn("The broker refused a change of subscriptions: {}", cause.toString());
                        Timer.after(link.loop(), Timer.jittered(RETRY), this::proceed);
                    }
                });
    }

    private void proceed() {
        requesting = false;
        synchronize();
    }

    private Mqtt5Subscription subscription(StationRef station) {
        return Mqtt5Subscription.builder()
                .topicFilter(filter(station))
                .qos(MqttQos.AT_LEAST_ONCE)
                .build();
    }

    private MqttTopicFilter filter(StationRef station) {
        return MqttTopicFilter.of(topics.filter(station, Direction.DN));
    }

    private List<StationRef> batch(Set<StationRef> these, Set<StationRef> without) {
        return these.stream()
                .filter(station -> !without.contains(station))
                .limit(filtersPerRequest)
                .toList();
    }
}
