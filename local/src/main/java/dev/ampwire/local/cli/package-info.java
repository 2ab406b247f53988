/** The {@code ampwire} command and its subcommands. */
package dev.ampwire.local.cli;
