/** Reads a CSV file of sessions for the simulator to replay. */
package dev.ampwire.local.replay;
