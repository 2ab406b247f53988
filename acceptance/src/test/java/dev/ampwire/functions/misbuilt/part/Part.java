package dev.ampwire.functions.misbuilt.part;

import dev.ampwire.functions.misbuilt.Holder;

/** Closes a cycle with {@link Holder}'s package. */
public record Part(Holder holder) {}
