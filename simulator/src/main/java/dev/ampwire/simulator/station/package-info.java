/** A station that makes its own charges, and carries out the backend's commands. */
package dev.ampwire.simulator.station;
