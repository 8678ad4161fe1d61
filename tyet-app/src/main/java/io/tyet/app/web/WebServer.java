package io.tyet.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tyet.app.bgp.PeerStatus;
import io.tyet.app.map.Model;
import io.tyet.app.show.Json;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.files.model.FileException;
import io.tyet.wire.Octets;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers GET requests about a network. Only a simulated one can be changed, and only from the map.
 */
public final class WebServer implements AutoCloseable {
  private static final int THREADS = 8;
  private static final Map<String, String> FILES =
      Map.of(
          "/",
          "index.html",
          "/map.css",
          "map.css",
          "/map.js",
          "map.js",
          "/layout.js",
          "layout.js",
          "/drawing.js",
          "drawing.js",
          "/curves.js",
          "curves.js",
          "/panels.js",
          "panels.js",
          "/cytoscape.js",
          "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs");
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "css",
          "text/css",
          "js",
          "text/javascript",
          "mjs",
          "text/javascript");
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(?i)(localhost|[\\d.]+|\\[[\\p{XDigit}:.]+])(:\\d+)?");

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          THREADS, Thread.ofPlatform().name("tyet-web").daemon().factory());

  private record Reply(int status, String type, Octets body) {
    static Reply text(int status, String text) {
      return new Reply(status, "text/plain", Octets.of((text + "\n").getBytes(UTF_8)));
    }

    static Reply json(int status, String json) {
      return new Reply(status, "application/json", Octets.of(json.getBytes(UTF_8)));
    }
  }

  /** Takes the address, and answers nothing until {@link #start}. */
  public WebServer(InetSocketAddress address) throws IOException {
    // The JDK's server has no other way to be given limits.
    Map.of(
            "sun.net.httpserver.maxReqTime",
            "5",
            "sun.net.httpserver.maxRspTime",
            "60",
            "sun.net.httpserver.maxReqHeaderSize",
            "16384",
            "jdk.httpserver.maxConnections",
            "128")
        .forEach(System::setProperty);
    try {
      server = HttpServer.create(address, 0);
    } catch (IOException e) {
      throw new IOException(
          "cannot serve on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + ": "
              + FileException.cause(e),
          e);
    }
  }

  public String url() {
    String host = server.getAddress().getAddress().getHostAddress();
    return "http://"
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + server.getAddress().getPort()
        + "/";
  }

  public void start(Observed observed) {
    MapApi map = new MapApi(observed);
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            send(exchange, reply(exchange, observed, map));
          }
        });
    server.start();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private Reply reply(HttpExchange exchange, Observed observed, MapApi map) {
    Model model = observed.model();
    if (model != null
        && exchange.getRequestMethod().equals("POST")
        && exchange.getRequestURI().getPath().equals("/api/change")) {
      return change(exchange, model, map);
    }
    if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", "GET, HEAD");
      return Reply.text(
          405,
          model == null ? "this server is read-only" : "only the map can change the simulation");
    }
    // Or a page elsewhere could read the map, by making a name of its own resolve to this address.
    if (server.getAddress().getAddress().isLoopbackAddress()
        && !LOCAL_HOST
            .matcher(
                Objects.requireNonNullElse(
                    exchange.getRequestHeaders().getFirst("Host"), "localhost"))
            .matches()) {
      return Reply.text(403, "on loopback, this server answers to localhost or an address");
    }
    String path = String.valueOf(exchange.getRequestURI().getPath());
    try {
      Map<String, String> query = query(exchange.getRequestURI());
      return switch (path) {
        case "/metrics" ->
            new Reply(200, "text/plain; version=0.0.4", Octets.of(Metrics.of(observed)));
        case "/health" -> Reply.json(200, health(observed));
        case "/api/version" -> Reply.json(200, map.version());
        case "/api/network" -> Reply.json(200, map.network(query));
        case "/api/lsps" -> Reply.json(200, map.view(query).lsps(query.getOrDefault("node", "")));
        case "/api/link" ->
            Reply.json(
                200,
                map.view(query)
                    .link(query.getOrDefault("one", ""), query.getOrDefault("other", "")));
        case "/api/search" ->
            Reply.json(200, map.view(query).search(query.getOrDefault("find", "")));
        case "/api/paths" ->
            Reply.json(
                200,
                map.view(query)
                    .paths(query.getOrDefault("from", ""), query.getOrDefault("to", "")));
        default -> file(FILES.get(path));
      };
    } catch (IOException e) {
      return Reply.json(
          503,
          Json.line(
              new TreeMap<>(
                  Map.of("status", "unavailable", "reason", String.valueOf(e.getMessage())))));
    } catch (RuntimeException e) {
      return Reply.text(500, "internal error; please report it: " + e);
    }
  }

  /**
   * Another site's page cannot add a header without a permission that this server never gives. Nor
   * can it pass for the map by making its own name resolve here, since names are refused.
   */
  private static Reply change(HttpExchange exchange, Model model, MapApi map) {
    Headers headers = exchange.getRequestHeaders();
    String host = String.valueOf(headers.getFirst("Host"));
    String origin = headers.getFirst("Origin");
    if (!headers.containsKey("Tyet-Map")
        || !LOCAL_HOST.matcher(host).matches()
        || (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host))) {
      return Reply.text(
          403,
          "only the map can change the simulation, and only when it is opened by an address or as localhost");
    }
    try {
      model.apply(MapApi.change(query(exchange.getRequestURI())));
      return Reply.text(200, "done");
    } catch (IllegalArgumentException | IOException e) {
      return Reply.text(400, String.valueOf(e.getMessage()));
    } finally {
      map.forget();
    }
  }

  private static String health(Observed observed) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("status", "ok"));
    fields.put(
        "adjacencies",
        total(observed, state -> state.neighbors().stream().filter(NeighborStatus::up).count()));
    fields.put(
        "problems",
        total(observed, state -> state.problems().size())
            + observed.systemProblems().size()
            + observed.bgpPeers().values().stream()
                .flatMap(List::stream)
                .flatMap(PeerStatus::problems)
                .count());
    return Json.line(fields);
  }

  private static long total(Observed observed, ToLongFunction<RouterState> count)
      throws IOException {
    return observed
        .inspect(whole -> whole.instances().stream().map(whole::instance).mapToLong(count).sum())
        .stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  private static Map<String, String> query(URI uri) {
    Map<String, String> query = new HashMap<>();
    Stream.ofNullable(uri.getRawQuery())
        .flatMap(Pattern.compile("&")::splitAsStream)
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> query.put(pair[0], URLDecoder.decode(pair[1], UTF_8)));
    return query;
  }

  private static Reply file(@Nullable String name) throws IOException {
    if (name == null) {
      return Reply.text(404, "there is no such page");
    }
    try (InputStream in = requireNonNull(WebServer.class.getResourceAsStream(name), name)) {
      return new Reply(
          200,
          requireNonNull(TYPES.get(name.substring(name.lastIndexOf('.') + 1))),
          Octets.of(in.readAllBytes()));
    }
  }

  private static void send(HttpExchange exchange, Reply reply) throws IOException {
    // Cytoscape adds a style element of its own.
    Map.of(
            "Content-Type",
            reply.type + "; charset=utf-8",
            "Cache-Control",
            "no-store",
            "X-Content-Type-Options",
            "nosniff",
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
        .forEach(exchange.getResponseHeaders()::set);
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(reply.status, head ? -1 : reply.body.length());
    if (!head) {
      exchange.getResponseBody().write(reply.body.toArray());
    }
  }
}
