package org.lindstedt;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.lindstedt.result.Gauge;

/** The expected values in the resources. */
final class References {
    private References() {}

    static String text(String name) {
        try (InputStream in = References.class.getResourceAsStream("/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonElement json(String name) {
        return JsonParser.parseString(text(name + ".json"));
    }

    static JsonElement at(JsonElement root, Object... path) {
        JsonElement element = root;
        for (Object step : path) {
            element = step instanceof Integer i
                    ? element.getAsJsonArray().get(i)
                    : element.getAsJsonObject().get((String) step);
        }
        return element;
    }

    static Lindstedt papersGauge(String name) {
        return Examples.model(name).gauge(Gauge.casalFreedman(name.equals("sir") ? "2*pi" : "1"));
    }
}
