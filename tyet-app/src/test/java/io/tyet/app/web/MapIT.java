package io.tyet.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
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
    Waiting.until(
        RealNetwork.PATIENCE, () -> browser.findElement(By.id(id)).getText().contains(text));
    assertThat(browser.findElement(By.id(id)).getText()).contains(text);
  }

  Object inDrawing(String expression) {
    return browser.executeScript(
        "const cy = document.getElementById('map')._cyreg.cy; return " + expression);
  }

  @Test
  void aPathMovesWhenItsLinkFailsAndMarkupStaysText(@TempDir Path folder) throws Exception {
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Cli.requireCommand("chromedriver").toFile())
            .build();
    Path file =
        Files.writeString(
            folder.resolve("t.yaml"),
            "{nodes: {a: {}, b: {}, c: {hostname: '"
                + MARKUP
                + "'}}, links: [between: [a, b], between: [a, c], lan: [c, b]]}");
    simulator =
        new ProcessBuilder(RealNetwork.TYET, "sim", file.toString(), "--web", "0")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String url =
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
    browser =
        new ChromeDriver(
            service,
            System.getProperty("user.name").equals("root")
                ? options.addArguments("--no-sandbox")
                : options);
    browser.get(url);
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

    List<?> at =
        (List<?>)
            inDrawing(
                "(p => [p.x - cy.width() / 2, p.y - cy.height() / 2])(cy.getElementById('0000.0000.0003.00').renderedPosition())");
    new Actions(browser)
        .moveToElement(
            browser.findElement(By.id("map")),
            ((Number) at.getFirst()).intValue(),
            ((Number) at.getLast()).intValue())
        .click()
        .perform();
    await("lsp", "hostname (137): " + MARKUP);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return performance.getEntriesByType('resource').map(each => each.name)"))
        .isNotEmpty()
        .allMatch(name -> name.toString().startsWith(url));
  }
}
