package dev.ampwire.local.broker;

/**
 * How many event loops the bridge and the broker each get. They share the cores with the functions, and a few busy loops
 * handle many messages each time that they wake, where many loops would wake for each.
 */
public final class EventLoops {
    public static final int COUNT = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private EventLoops() {}

    /** The broker takes Netty's defaults, which are read once. So call this before anything uses Netty. */
    public static void setNettyDefaults() {
        System.getProperties().putIfAbsent("io.netty.eventLoopThreads", Integer.toString(COUNT));
        // It takes a stack trace for one buffer in 128.
        System.getProperties().putIfAbsent("io.netty.leakDetection.level", "disabled");
    }
}
