package org.lindstedt.output;

/** The forms that a result can take. */
public enum Format {
    TEXT,
    JSON,
    CSV
}
