package dev.ampwire.acceptance.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Calls a second and latency, in rounds that alternate with the peer, and with more stations and more history. */
final class Throughput {
    private static final int STATIONS = 200;
    private static final Duration RUN = Duration.ofSeconds(10);
    private static final Duration WARM_UP = Duration.ofSeconds(30);
    private static final String SHARE = "serve to peer";

    private static final List<String> LISTS = List.of(
            "/sessions?limit=50",
            "/sessions?limit=50&stationId=CP7",
            "/stations?limit=50",
            "/events?limit=50",
            "/overview");

    private Throughput() {}

    static void measure(boolean atScale) throws IOException {
        Rounds rounds = new Rounds();
        try (Subject peer = new PeerSubject();
                Load peersLoad = new Load(peer, Workload.READINGS)) {
            peersLoad.growTo(STATIONS);
            peersLoad.closedLoop(RUN);
            for (int round = 1; round <= Rounds.COUNT; round++) {
                double peersRate = rate(rounds, "peer", peersLoad);
                latency(rounds, "peer", peersLoad, peersRate);
                try (ServeSubject serve = new ServeSubject();
                        Load load = new Load(serve, Workload.READINGS)) {
                    long history = round(rounds, serve, load, peersRate);
                    if (round == Rounds.COUNT) {
                        rounds.report();
                        if (atScale) {
                            withHistory(serve, load, 10 * history, peersLoad, rounds.median(SHARE));
                        }
                    }
                }
            }
        }
    }

    /** On a new process and a new folder. Returns how many calls it had answered when its rate was taken. */
    private static long round(Rounds rounds, ServeSubject serve, Load load, double peersRate) {
        serve.admit(10 * STATIONS);
        load.growTo(STATIONS);
        load.closedLoop(WARM_UP);
        rounds.add("serve after 30 s, to peer", rate(rounds, "serve after 30 s", load) / peersRate);
        load.closedLoop(WARM_UP);
        long history = load.calls();
        double peak = rate(rounds, "serve", load);
        rounds.add(SHARE, peak / peersRate);
        latency(rounds, "serve", load, peak);
        serve.requireSoundCharges();
        rounds.add("bytes of the data folder a charge", (double) serve.dataBytes() / load.charges());
        load.growTo(10 * STATIONS);
        load.closedLoop(RUN.dividedBy(2));
        rounds.add(
                "ten times the stations, to the first rate",
                load.closedLoop(RUN).callsPerSecond() / peak);
        return history;
    }

    /** The machine may have changed its pace since the first rounds, so the rates are compared through the peer's. */
    private static void withHistory(ServeSubject serve, Load load, long calls, Load peersLoad, double firstShare) {
        load.shrinkTo(STATIONS);
        lists(serve, load);
        while (load.calls() < calls) {
            load.closedLoop(WARM_UP);
        }
        Rounds rounds = new Rounds();
        for (int round = 0; round < Rounds.COUNT; round++) {
            double peersRate = rate(rounds, "peer, again", peersLoad);
            double share = rate(rounds, "serve with ten times the history", load) / peersRate;
            rounds.add("ten times the history, to the first rate", share / firstShare);
        }
        rounds.report();
        lists(serve, load);
    }

    private static double rate(Rounds rounds, String name, Load load) {
        Load.Rate rate = load.closedLoop(RUN);
        rounds.add(name + ", us of processor time a call", rate.processorMicros());
        return rounds.add(name + ", calls/s", rate.callsPerSecond());
    }

    private static void latency(Rounds rounds, String name, Load load, double peak) {
        Latencies times = load.openLoop(peak / 2, RUN);
        rounds.add(name + " at half its rate, median ms", times.millis(50));
        rounds.add(name + " at half its rate, p99 ms", times.millis(99));
        rounds.add(name + " at half its rate, p99 to median", times.millis(99) / times.millis(50));
    }

    private static void lists(ServeSubject serve, Load load) {
        serve.awaitQuiet();
        Benchmark.say(
                "serve holds",
                "%d MB of heap and %d MB of data after %,d calls",
                serve.liveBytes() / 1_000_000,
                serve.dataBytes() / 1_000_000,
                load.calls());
        LISTS.forEach(path -> Benchmark.say("GET " + path, "%.1f ms", serve.millisOf(path)));
    }
}
