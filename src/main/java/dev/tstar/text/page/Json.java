package dev.tstar.text.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** The one style of JSON that reports and backtests write. */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            // A document that a failure cut short must not look whole.
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            // Standard output may be in any encoding.
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private Json() {}

    /** One whole document, and the end of its line. */
    public static void print(Object document, PrintWriter out) throws IOException {
        MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, document);
        out.println();
    }

    /** Closing the generator leaves {@code out} open. */
    public static JsonGenerator to(Writer out) throws IOException {
        return MAPPER.createGenerator(out).useDefaultPrettyPrinter();
    }
}
