package dev.tstar.server.console.http;

import dev.tstar.text.Lines;
import dev.tstar.text.Words;
import io.javalin.Javalin;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The only way to add a route. Each states its {@link Permission}, which is checked before its handler runs. */
public final class Routes {
    /** The most that an uploaded file may hold. */
    public static final int MAX_FILE_BYTES = 500_000;

    private static final String API = "/api/";

    private final Javalin app;
    private final List<Route> all = new ArrayList<>();

    /** A route as it was added. */
    public record Route(HandlerType method, String path, Permission permission) {}

    /** A request to change something, from an operator who may. */
    public record Command(Operator operator, ApiJson.Body body, Context context) {
        /** The name for the journal. */
        public String by() {
            return operator.name();
        }
    }

    Routes(Javalin app) {
        this.app = app;
    }

    /** A GET under {@code /api/} that answers in JSON. */
    public void query(String path, Function<Context, Object> answer) {
        add(HandlerType.GET, API + path, Permission.READ, context -> context.json(answer.apply(context)));
    }

    /** A POST under {@code /api/} whose JSON body may have these fields. It answers with the command's message. */
    public void command(String path, Permission permission, Function<Command, String> action, String... fields) {
        post(path, permission, request -> Map.of("message", action.apply(request)), fields);
    }

    /** Likewise, for an answer that has more than its {@code message}. */
    public void post(String path, Permission permission, Function<Command, Object> action, String... fields) {
        add(HandlerType.POST, API + path, permission, context -> {
            Operator operator = Objects.requireNonNull(operator(context));
            context.json(action.apply(new Command(operator, ApiJson.body(context, fields), context)));
        });
    }

    /** A POST under {@code /api/} whose body is a text file, as it was saved. The query's {@code file} names it in errors. */
    public void upload(String path, Permission permission, BiFunction<Operator, Lines, String> action) {
        add(HandlerType.POST, API + path, permission, context -> {
            byte[] bytes = context.bodyInputStream().readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw new ContentTooLargeResponse("the file is over " + MAX_FILE_BYTES + " bytes");
            }
            String name = Words.oneLine(Objects.requireNonNullElse(context.queryParam("file"), "the file"));
            try (Lines file = Lines.of(name, new ByteArrayInputStream(bytes))) {
                context.json(Map.of("message", action.apply(Objects.requireNonNull(operator(context)), file)));
            }
        });
    }

    /** Any other route. */
    public void add(HandlerType method, String path, Permission permission, Handler handler) {
        all.add(new Route(method, path, permission));
        app.addHttpHandler(method, path, context -> {
            Guard.require(permission, context);
            handler.handle(context);
        });
    }

    public List<Route> all() {
        return List.copyOf(all);
    }

    /** Null if the request bore no token. */
    public static @Nullable Operator operator(Context context) {
        return context.attribute(Guard.OPERATOR);
    }
}
