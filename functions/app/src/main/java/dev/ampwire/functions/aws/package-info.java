/** The functions' ports on AWS, and one Lambda entry point for each type of trigger. */
package dev.ampwire.functions.aws;
