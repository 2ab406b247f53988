/** Assembles the whole system in one process, from the flags of {@code serve}. */
package dev.ampwire.local.server;
