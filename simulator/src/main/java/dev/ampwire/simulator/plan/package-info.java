/** What a fleet is to do, and with which credentials and keys. */
package dev.ampwire.simulator.plan;
