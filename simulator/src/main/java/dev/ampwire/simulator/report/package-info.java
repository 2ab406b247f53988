/** What a fleet tells its caller, as it runs and at its end. */
package dev.ampwire.simulator.report;
