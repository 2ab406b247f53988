package dev.ampwire.functions.misbuilt;

import dev.ampwire.functions.catalogue.Backend;
import dev.ampwire.functions.misbuilt.part.Part;

/** Breaks two rules, for ArchitectureTest to catch. */
public record Holder(Backend backend, Part part) {}
