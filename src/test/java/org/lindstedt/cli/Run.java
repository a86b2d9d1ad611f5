package org.lindstedt.cli;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** What a command line gave, when it was run in this process. */
record Run(int status, String out, String err) {
    /** The arguments are separated by spaces. */
    static Run of(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                line.split(" "),
                new Console(
                        InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), false));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }
}
