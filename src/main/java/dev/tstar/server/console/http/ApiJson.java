package dev.tstar.server.console.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The API's JSON. Bodies are read strictly: a misspelt {@code symbol} must not stop every instrument. */
public final class ApiJson {
    public static final int MAX_BODY_BYTES = 32_768;

    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .addModule(new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance))
            .build();

    private ApiJson() {}

    /** A request's object. An empty body is an empty one. */
    public record Body(JsonNode json) {
        public @Nullable String text(String name) {
            JsonNode value = json.path(name);
            if (json.hasNonNull(name) && !value.isTextual()) {
                throw new BadInputException(name + " must be a string");
            }
            return value.textValue();
        }

        /** An array of strings or whole numbers, as text. Empty if it is absent. */
        public List<String> list(String name) {
            JsonNode value = json.path(name);
            if (json.hasNonNull(name)
                    && !(value.isArray()
                            && Iterables.all(value, item -> item.isTextual() || item.isIntegralNumber()))) {
                throw new BadInputException(name + " must be an array of strings or whole numbers");
            }
            return ImmutableList.copyOf(Iterables.transform(value, JsonNode::asText));
        }

        public boolean flag(String name) {
            if (json.hasNonNull(name) && !json.path(name).isBoolean()) {
                throw new BadInputException(name + " must be true or false");
            }
            return json.path(name).booleanValue();
        }

        public int whole(String name, int min) {
            JsonNode value = json.path(name);
            if (!value.isInt() || value.intValue() < min) {
                throw new BadInputException(name + " must be a whole number from " + min + " to " + Integer.MAX_VALUE);
            }
            return value.intValue();
        }
    }

    static Body body(Context context, String... fields) throws IOException {
        if (context.queryString() != null) {
            throw new BadInputException("a change takes its arguments in a JSON body, not in the address");
        }
        byte[] bytes = context.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
        if (bytes.length > MAX_BODY_BYTES) {
            throw new ContentTooLargeResponse("the body is over " + MAX_BODY_BYTES + " bytes");
        }
        JsonNode json = parse(bytes);
        if (!json.isObject() && !json.isMissingNode()) {
            throw new BadInputException("the body must be a JSON object");
        }
        List<String> known = List.of(fields);
        json.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw new BadInputException(
                        "unknown field " + Words.quote(name) + Words.suggestionOrChoices(name, known));
            }
        });
        return new Body(json);
    }

    private static JsonNode parse(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            String why = e instanceof JsonProcessingException fault ? fault.getOriginalMessage() : e.toString();
            throw new BadInputException("the body is not JSON: " + Words.oneLine(why), e);
        }
    }
}
