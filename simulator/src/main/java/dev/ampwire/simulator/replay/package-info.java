/** A station that reports recorded sessions. */
package dev.ampwire.simulator.replay;
