package dev.ampwire.functions.ports;

import dev.ampwire.storage.KeyStore;
import dev.ampwire.storage.Table;
import java.time.Clock;

/** Everything through which the functions reach the world. */
public record Ports(Table table, Publisher publisher, DelayQueue queue, KeyStore keys, Clock clock) {}
