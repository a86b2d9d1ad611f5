import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Fails unless each number of one JSON file stands in another too, to within one unit in the last place of either. */
public final class SameDigits {
    private SameDigits() {}

    public static void main(String[] args) throws IOException {
        if (compare("", read(args[0]), read(args[1])) == 0) {
            throw new AssertionError("the files have no numbers");
        }
    }

    private static JsonElement read(String file) throws IOException {
        return JsonParser.parseString(Files.readString(Path.of(file)));
    }

    /** Returns how many numbers it has compared. */
    private static int compare(String path, JsonElement expected, JsonElement actual) {
        int count = 0;
        if (expected.isJsonObject()) {
            for (String key : expected.getAsJsonObject().keySet()) {
                count += compare(
                        path + "/" + key,
                        expected.getAsJsonObject().get(key),
                        actual.getAsJsonObject().get(key));
            }
        } else if (expected.isJsonArray()) {
            for (int i = 0; i < expected.getAsJsonArray().size(); i++) {
                count += compare(
                        path + "/" + i,
                        expected.getAsJsonArray().get(i),
                        actual.getAsJsonArray().get(i));
            }
        } else if (number(expected).isPresent()) {
            BigDecimal a = number(expected).orElseThrow();
            BigDecimal b = number(actual).orElseThrow();
            // Trailing zeros are left out, so the longer of the two shows where the last place is.
            if (a.subtract(b).abs().compareTo(BigDecimal.valueOf(1, Math.max(a.scale(), b.scale()))) > 0) {
                throw new AssertionError(path + " was " + a + " and is " + b);
            }
            count++;
        }
        return count;
    }

    private static Optional<BigDecimal> number(JsonElement element) {
        try {
            return element.isJsonPrimitive() ? Optional.of(new BigDecimal(element.getAsString())) : Optional.empty();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
