/** Runs a fleet of simulated stations. */
package dev.ampwire.simulator;
