package dev.ampwire.acceptance.bench;

import java.io.IOException;

/** 10,000 stations connect and boot at once, to a process that has just started, and then stay idle. */
final class Crowd {
    private static final int STATIONS = 10_000;

    private Crowd() {}

    static void measure() throws IOException {
        Rounds rounds = new Rounds();
        for (int round = 0; round < Rounds.COUNT; round++) {
            double peersTime;
            try (Subject peer = new PeerSubject()) {
                peersTime = boot(rounds, "peer", peer);
            }
            try (Subject serve = new ServeSubject()) {
                rounds.add("10,000 boots, serve to peer", boot(rounds, "serve", serve) / peersTime);
            }
        }
        rounds.report();
    }

    private static double boot(Rounds rounds, String name, Subject subject) {
        subject.admit(STATIONS);
        long before = subject.liveBytes();
        try (Load load = new Load(subject, Workload.READINGS)) {
            double seconds =
                    rounds.add(name + ", 10,000 boots, s", load.growTo(STATIONS).toMillis() / 1e3);
            rounds.add(name + ", redials", load.redials());
            subject.awaitQuiet();
            rounds.add(name + ", KB of an idle station", (subject.liveBytes() - before) / 1e3 / STATIONS);
            return seconds;
        }
    }
}
