package dev.ampwire.functions.timers;

import dev.ampwire.storage.Key;
import java.time.Instant;

/** A message in the delay queue. It is void once the record's due time is no longer this one. */
record TimerMessage(Key key, Instant dueAt) {}
