/** One charge, with its car, its meter readings and its limits, in no version of OCPP. */
package dev.ampwire.simulator.charging;
