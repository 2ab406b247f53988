/** Puts what a station has to say into the calls of OCPP 1.6 or 2.x. */
package dev.ampwire.simulator.calls;
