package dev.ampwire.functions.events;

import java.util.Set;

/**
 * An event, with what subscribers need to route it.
 *
 * @param audience the parties that it concerns; empty if it is for the operator alone
 */
public record Occurrence(Event event, String resourceId, Set<String> audience) {}
