/** Reads an AWS account for the check before a deploy. */
package dev.ampwire.local.check.aws;
