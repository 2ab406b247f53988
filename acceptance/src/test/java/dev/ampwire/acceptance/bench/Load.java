package dev.ampwire.acceptance.bench;

import dev.ampwire.storage.TaskThreads;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A fleet of {@link LoadStation}s on one thread. Each run ends with every station between two charges. */
final class Load implements AutoCloseable {
    private static final int MAX_DIALS = 5;

    private final EventLoopGroup group = new NioEventLoopGroup(1, TaskThreads.platform("load"));
    private final EventLoop loop = group.next();
    /** Within the overview's month, with room for 4,000 charges of each station before the present. */
    private final Instant from = Instant.now().minus(Duration.ofDays(29));

    private final Subject subject;
    private final int readings;
    private final List<LoadStation> stations = new ArrayList<>();
    private Consumer<LoadStation> onAnswer;
    private CompletableFuture<Boolean> done;
    private int busy;
    private int redials;
    private long calls;
    private long charges;

    /** @param processorMicros the subject's, for each call */
    record Rate(double callsPerSecond, double processorMicros) {}

    Load(Subject subject, int readings) {
        this.subject = subject;
        this.readings = readings;
    }

    /** Connects and boots further stations, all at once, and returns how long that took. */
    Duration growTo(int size) {
        long start = System.nanoTime();
        run(station -> rest(), () -> {
            for (int number = stations.size(); number < size; number++) {
                stations.add(null);
                busy++;
                dial(number, 1);
            }
        });
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** The other stations stay connected, and say no more. */
    void shrinkTo(int size) {
        stations.subList(size, stations.size()).clear();
    }

    /** Each station calls again as soon as it is answered. The time counts until the last event has come. */
    Rate closedLoop(Duration length) {
        long before = calls;
        Duration used = subject.processorTime();
        long start = System.nanoTime();
        long end = start + length.toNanos();
        run(station -> goOnUntil(end, station), () -> {
            busy = stations.size();
            stations.forEach(station -> station.call(start));
        });
        subject.awaitSettled(charges);
        return new Rate(
                (calls - before) * 1e9 / (System.nanoTime() - start),
                subject.processorTime().minus(used).toNanos() / 1e3 / (calls - before));
    }

    /** Calls fall due at a fixed rate. One that finds no station free waits, and its wait counts. */
    Latencies openLoop(double callsPerSecond, Duration length) {
        Latencies latencies = new Latencies();
        Deque<LoadStation> free = new ArrayDeque<>(stations);
        long start = System.nanoTime();
        long end = start + length.toNanos();
        Runnable tick = new Runnable() {
            private long sent;

            @Override
            public void run() {
                long now = System.nanoTime();
                for (long due = dueAt(sent); due <= now && !free.isEmpty(); due = dueAt(++sent)) {
                    free.remove().call(due);
                }
                if (now < end) {
                    var unused = loop.schedule(this, 500, TimeUnit.MICROSECONDS);
                } else {
                    busy = stations.size();
                    free.forEach(station -> goOnUntil(end, station));
                }
            }

            private long dueAt(long number) {
                return start + (long) (number * 1e9 / callsPerSecond);
            }
        };
        run(
                station -> {
                    if (busy > 0) {
                        goOnUntil(end, station);
                    } else {
                        latencies.add(System.nanoTime() - station.dueAt);
                        free.add(station);
                    }
                },
                tick);
        subject.awaitSettled(charges);
        return latencies;
    }

    int redials() {
        return redials;
    }

    long charges() {
        return charges;
    }

    long calls() {
        return calls;
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** As a real station does, it dials again a second after a failure, until its boot is accepted. */
    private void dial(int number, int attempt) {
        LoadStation station = new LoadStation(
                new Workload(number, readings, from, Duration.ofMinutes(1)), this::answered, (failed, cause) -> {
                    if (failed.hasBooted() || attempt == MAX_DIALS) {
                        done.completeExceptionally(cause);
                    } else {
                        redials++;
                        var unused = loop.schedule(() -> dial(number, attempt + 1), 1, TimeUnit.SECONDS);
                    }
                });
        stations.set(number, station);
        station.connect(loop, subject.stationUrl(), Workload.stationId(number));
    }

    private void answered(LoadStation station) {
        calls++;
        if (station.isBetweenCharges() && station.hasCharged()) {
            charges++;
        }
        onAnswer.accept(station);
    }

    private void goOnUntil(long end, LoadStation station) {
        long now = System.nanoTime();
        if (now < end || !station.isBetweenCharges()) {
            station.call(now);
        } else {
            rest();
        }
    }

    private void rest() {
        if (--busy == 0) {
            done.complete(true);
        }
    }

    private void run(Consumer<LoadStation> reaction, Runnable start) {
        onAnswer = reaction;
        done = new CompletableFuture<>();
        loop.execute(start);
        done.orTimeout(20, TimeUnit.MINUTES).join();
    }
}
