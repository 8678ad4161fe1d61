package io.tyet.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.Waiting;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The simulator's map, in a real browser. */
class MapIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private Process simulator;
  private ChromeDriver browser;

  @AfterEach
  void stop() {
    if (browser != null) {
      browser.quit();
    }
    if (simulator != null) {
      simulator.destroyForcibly();
    }
  }

  void await(String id, String text) throws IOException {
    if (!Waiting.until(
        RealNetwork.PATIENCE, () -> browser.findElement(By.id(id)).getText().contains(text))) {
      assertThat(browser.findElement(By.id(id)).getText()).contains(text);
    }
  }

  Object inDrawing(String expression) {
    return browser.executeScript(
        "const cy = document.getElementById('map')._cyreg.cy; return " + expression);
  }

  @TempDir Path folder;
  private String url;

  void open(Path file) throws IOException {
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Cli.requireCommand("chromedriver").toFile())
            .build();
    simulator =
        new ProcessBuilder(RealNetwork.TYET, "sim", file.toString(), "--web", "0")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    url =
        simulator
            .inputReader(UTF_8)
            .lines()
            .flatMap(line -> Pattern.compile("http://127.0.0.1:\\d+/").matcher(line).results())
            .findFirst()
            .orElseThrow()
            .group();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Cli.requireCommand("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--window-size=1200,800");
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    browser =
        new ChromeDriver(
            service,
            System.getProperty("user.name").equals("root")
                ? options.addArguments("--no-sandbox")
                : options);
    browser.get(url);
    await("status", "Live");
  }

  void choose(String list, String option) {
    browser
        .findElement(By.xpath("//select[@id='" + list + "']/option[.='" + option + "']"))
        .click();
  }

  void press(String button) throws IOException {
    By named = By.xpath("//button[.='" + button + "']");
    assertThat(Waiting.until(RealNetwork.PATIENCE, () -> !browser.findElements(named).isEmpty()))
        .as(button)
        .isTrue();
    browser.findElement(named).click();
  }

  /** Clicks a router, or the middle of the link between two, by their numbers. */
  void click(int... routers) {
    String id =
        IntStream.of(routers)
            .mapToObj(each -> new SystemId(each).node().toString())
            .collect(Collectors.joining("~"));
    List<?> at =
        (List<?>)
            inDrawing(
                "(p => [p.x - cy.width() / 2, p.y - cy.height() / 2])(cy.getElementById('"
                    + id
                    + "')."
                    + (routers.length == 1 ? "renderedPosition())" : "renderedMidpoint())"));
    new Actions(browser)
        .moveToElement(
            browser.findElement(By.id("map")),
            ((Number) at.getFirst()).intValue(),
            ((Number) at.getLast()).intValue())
        .click()
        .perform();
  }

  @Test
  void aPathMovesWhenItsLinkFailsAndMarkupStaysText() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("t.yaml"),
            "{nodes: {a: {}, b: {}, c: {hostname: '"
                + MARKUP
                + "'}}, links: [between: [a, b], between: [a, c], lan: [c, b]]}");
    open(file);
    await("totals", "3 routers · 1 LAN · 4 links");
    browser.findElement(By.xpath("//select[@id='from']/option[.='a']")).click();
    browser.findElement(By.xpath("//select[@id='to']/option[.='b']")).click();
    await("paths", "a › b");
    assertThat(inDrawing("cy.edges('.path').length")).isEqualTo(1L);

    simulator.outputWriter(UTF_8).append("fail: [a, b]\n").flush();
    await("paths", "a › " + MARKUP + " › b");
    await("changes", "a – b is gone");
    assertThat(inDrawing("[cy.edges('.path').length, cy.edges('.gone').length]"))
        .isEqualTo(List.of(3L, 1L));

    click(3);
    await("lsp", "hostname (137): " + MARKUP);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return performance.getEntriesByType('resource').map(each => each.name)"))
        .isNotEmpty()
        .allMatch(name -> name.toString().startsWith(url));
  }

  @Test
  void bothLevelsAreShownAndAPathFollowsEachChangeThatIsClicked() throws Exception {
    open(
        Files.writeString(
            folder.resolve("t.yaml"),
            """
            nodes: {a: {level: 1}, x: {fast-reroute: lfa}, y: {}, z: {area: 49.0002}, b: {area: 49.0002, level: 1}}
            links:
              - between: [a, x]
              - {between: [a, y], metric: 20}
              - {between: [x, z], bandwidth: 1Gbps, te: {delay: 3ms}}
              - between: [y, z]
              - between: [z, b]
              - between: [x, y]
            demands: [{from: a, to: b, rate: 400Mbps}]
            """));
    assertThat(
            inDrawing(
                "cy.nodes(':parent').map(area => area.data('name') + ' ' + area.children().length)"))
        .isEqualTo(List.of("Area 49.0001 3", "Area 49.0002 2"));
    choose("from", "a");
    choose("to", "b");
    await("paths", "a › x › z › b");
    await("cost", "Cost 30");
    assertThat(inDrawing("cy.edges('[percent = 40]').map(edge => edge.data('label'))"))
        .isEqualTo(List.of("40%"));
    click(2, 4);
    await("lsp", "x to z, level 2");
    await("lsp", "delay 3000us");
    await("lsp", "routes protected");
    await("actions", "carries 400Mbps of 1Gbps");
    // The paths and the network are separate answers, and the buttons are replaced with the latter.
    for (List<String> step :
        List.of(
            List.of("Fail", "y › z › b", "is gone"),
            List.of("Restore", "a › x › z › b", "is back"),
            List.of("Drain", "y › z › b", "is drained"),
            List.of("Undrain", "a › x › z › b", "has metric 10"))) {
      press(step.get(0));
      await("paths", step.get(1));
      await("changes", "x – z " + step.get(2));
      assertThat(browser.findElement(By.id("refusal")).getText()).isEmpty();
    }
    browser.findElement(By.cssSelector("#actions input")).sendKeys("0\n");
    await("refusal", "a metric is a whole number");
    browser.findElement(By.cssSelector("#actions input")).sendKeys(Keys.BACK_SPACE + "15\n");
    await("cost", "Cost 35");

    browser.findElement(By.id("find")).sendKeys("10.0.0.2");
    await("found", "has the address 10.0.0.2");
    press("x");
    await("lsp", "hostname (137): x");
    press("Fail");
    await("paths", "a › y › z › b");
    browser.navigate().refresh();
    press("Restore");
    await("cost", "Cost 35");

    press("Save picture");
    assertThat(
            Waiting.until(
                RealNetwork.PATIENCE,
                () ->
                    Files.exists(folder.resolve("tyet-map.png"))
                        && Files.size(folder.resolve("tyet-map.png")) > 0))
        .isTrue();
    assertThat(Files.readAllBytes(folder.resolve("tyet-map.png"))).startsWith(0x89, 'P', 'N', 'G');

    String own = "Host: " + URI.create(url).getAuthority() + "\r\n";
    assertThat(post(own)).as("a form on any page").contains("403");
    assertThat(post(own + "Tyet-Map: 1\r\nOrigin: http://example.org\r\n")).contains("403");
    assertThat(post("Host: example.org\r\nTyet-Map: 1\r\nOrigin: http://example.org\r\n"))
        .as("a name that resolves here")
        .contains("403");
    assertThat(post(own + "Tyet-Map: 1\r\n")).contains("200");
  }

  String post(String headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST /api/change?verb=fail&node=0000.0000.0001.00 HTTP/1.1\r\n" + headers + "\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }

  @Test
  void positionsAreKeptAndNoLinkRunsThroughAnotherRouter() throws Exception {
    open(Cli.shared("topologies/Geant2012.graphml"));
    assertThat(
            inDrawing(
                "cy.nodes().filter(node => /^(IS|PT|UK|DE|FI|RU)$/.test(node.data('name'))).sort((a, b) => a.position('x') - b.position('x')).map(node => node.data('name'))"))
        .isEqualTo(List.of("IS", "PT", "UK", "DE", "FI", "RU"));
    assertThat(
            (List<?>)
                inDrawing(
                    """
                    cy.edges().filter(edge => {
                      const a = edge.source().position(), b = edge.target().position(), c = edge.controlPoints()?.[0] ?? a;
                      const at = (t, axis) => (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * c[axis] + t * t * b[axis];
                      return cy.nodes().difference(edge.connectedNodes()).some(node => Array.from({length: 200}, (_, i) => i / 200)
                        .some(t => Math.hypot(at(t, 'x') - node.position('x'), at(t, 'y') - node.position('y')) < node.width() / 2));
                    }).map(edge => edge.id())
                    """))
        .isEmpty();
  }
}
