package dev.ampwire.acceptance.bench;

import static dev.ampwire.functions.testing.Literals.assertHas;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import dev.ampwire.acceptance.harness.Api;
import dev.ampwire.acceptance.harness.Charger;
import dev.ampwire.acceptance.harness.ServeProcess;
import dev.ampwire.acceptance.harness.Waits;
import dev.ampwire.bridge.broker.Broker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code ampwire serve} with its default settings, and a subscriber that hears each {@code session.completed}. */
final class ServeSubject implements Subject {
    private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

    private final ServeProcess serve = new ServeProcess();
    private final Api api = new Api(serve.apiUrl(), serve.adminKey());
    private final AtomicLong completed = new AtomicLong();
    private final Mqtt5BlockingClient subscriber;

    ServeSubject() {
        subscriber = Broker.tcp("127.0.0.1", URI.create(serve.mqttUrl()).getPort(), "benchmark", serve.adminKey())
                .configure(MqttClient.builder().useMqttVersion5())
                .buildBlocking();
        subscriber.connect();
        Waits.result(subscriber
                .toAsync()
                .subscribeWith()
                .topicFilter("ocpp-events/default/session.completed/+")
                .qos(MqttQos.AT_LEAST_ONCE)
                .callback(event -> completed.incrementAndGet())
                .send());
    }

    @Override
    public String stationUrl() {
        return serve.stationUrl();
    }

    @Override
    public long pid() {
        return serve.pid();
    }

    @Override
    public void admit(int stations) {
        importRows("stations", "id,password", stations, number -> Workload.stationId(number) + "," + Charger.PASSWORD);
        importRows("tokens", "idToken", stations, Workload::token);
    }

    @Override
    public void awaitSettled(long charges) {
        Waits.eventually()
                .atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(5))
                .until(() -> completed.get() >= charges);
    }

    @Override
    public long liveBytes() {
        try {
            Process jcmd = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "jcmd")
                                    .toString(),
                            Long.toString(pid()),
                            "GC.class_histogram")
                    .start();
            return Long.parseLong(HISTOGRAM_TOTAL
                    .matcher(new String(jcmd.getInputStream().readAllBytes(), UTF_8))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The whole folder, with SQLite's write-ahead log. */
    long dataBytes() {
        try (Stream<Path> files = Files.walk(serve.data())) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The workload's charges must be ones that would be billed, since a doubtful one takes another way. */
    void requireSoundCharges() {
        assertThat(api.get("/sessions?limit=50").path("items"))
                .hasSize(50)
                .allSatisfy(session -> assertHas(session, "{state: 'completed', energyWh: 1830, flags: []}"));
    }

    /** The median time of a GET, once its code is warm. */
    double millisOf(String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api.url() + "/api/v1" + path))
                .header("Authorization", "Bearer " + api.key())
                .build();
        Latencies times = new Latencies();
        for (int i = 0; i < 400; i++) {
            long before = System.nanoTime();
            assertThat(Waits.result(Api.HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
                            .statusCode())
                    .isEqualTo(200);
            if (i >= 300) {
                times.add(System.nanoTime() - before);
            }
        }
        return times.millis(50);
    }

    @Override
    public void close() {
        subscriber.disconnect();
        serve.close();
    }

    private void importRows(String what, String header, int count, IntFunction<String> row) {
        String rows = IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", ""));
        api.send("POST", "/imports/" + what, "text/csv", rows.getBytes(UTF_8)).ok();
    }
}
