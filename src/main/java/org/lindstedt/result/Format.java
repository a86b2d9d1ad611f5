package org.lindstedt.result;

import java.util.Locale;

/** The forms in which a result can be written. */
public enum Format {
    /** A readable summary. */
    TEXT,
    /** JSON, in which real numbers are decimal strings. */
    JSON,
    /** Comma-separated values with a header. */
    CSV;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
