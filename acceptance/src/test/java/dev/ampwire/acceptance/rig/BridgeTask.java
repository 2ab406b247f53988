package dev.ampwire.acceptance.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** One Fargate task: a process that runs the image's entry command, and its target in the load balancer. */
public final class BridgeTask {
    final Target target;
    final Process process;
    private final Path log;
    private final Runnable leave;

    /** @param leave takes the target out of the balancer */
    BridgeTask(ProcessBuilder command, Path log, Target target, Runnable leave) throws IOException {
        this.target = target;
        this.log = log;
        this.leave = leave;
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Reaches this bridge, and not whichever the balancer would choose. */
    public String stationUrl() {
        return "ws://" + target.address.getHostString() + ":" + target.address.getPort();
    }

    public String log() {
        return new String(Templates.read(log), UTF_8);
    }

    /** {@code kill -9}. */
    public void kill() {
        leave.run();
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM, and SIGKILL if that is not enough. */
    void terminate(Duration stopTimeout) {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, stopTimeout.toSeconds(), TimeUnit.SECONDS)
                .join();
        kill();
    }
}
