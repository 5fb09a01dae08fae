package dev.tstar.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** One exchange over a bare socket, since HTTP clients will not send a Host header of the caller's choosing. */
public record Http(int status, String headers, String body) {
    public static Http get(URI server, String path, String... headers) throws IOException {
        return send(server, "GET", path, "", headers);
    }

    static Http send(URI server, String method, String path, String body, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(method + " " + path + " HTTP/1.0"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: " + server.getAuthority());
        }
        lines.addAll(List.of("Content-Length: " + body.getBytes(UTF_8).length, "", body));
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.getOutputStream().write(String.join("\r\n", lines).getBytes(UTF_8));
            List<String> answer = Splitter.on("\r\n\r\n")
                    .limit(2)
                    .splitToList(new String(socket.getInputStream().readAllBytes(), UTF_8));
            return new Http(
                    Integer.parseInt(Splitter.on(' ').splitToList(answer.get(0)).get(1)), answer.get(0), answer.get(1));
        }
    }
}
