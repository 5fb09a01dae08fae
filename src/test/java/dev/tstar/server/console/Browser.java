package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, worked as a person would: by what things say, and waiting for them to appear. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    /** CHROMIUM and CHROMEDRIVER name the programs where they are not on the PATH. Nothing is downloaded. */
    Browser(Path scratch) {
        Optional<File> chromium = find("CHROMIUM", "chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = find("CHROMEDRIVER", "chromedriver");
        String missing = "Chromium and chromedriver are needed on the PATH, or in CHROMIUM and CHROMEDRIVER";
        assumeTrue((chromium.isPresent() && chromedriver.isPresent()) || "true".equals(System.getenv("CI")), missing);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow(() -> new AssertionError(missing)))
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--window-size=1440,900")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--disable-dev-shm-usage", "--user-data-dir=" + scratch.resolve("profile"))
                .setExperimentalOption("prefs", Map.of("download.default_directory", scratch.toString()));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow(() -> new AssertionError(missing)))
                .build();
        driver = new ChromeDriver(service, options);
    }

    /** In a new tab, which is signed out and has no filter. */
    void open(String url) {
        String old = driver.getWindowHandle();
        String fresh = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
        driver.switchTo().window(old).close();
        driver.switchTo().window(fresh).get(url);
    }

    /** Makes this tab's requests look as if they had come through a proxy. */
    void goThroughProxy() {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand(
                "Network.setExtraHTTPHeaders", Map.of("headers", Map.of("X-Forwarded-For", "192.0.2.7")));
    }

    void tick(String label) {
        By box = By.cssSelector("input[aria-label='" + label + "']");
        patiently().untilAsserted(() -> driver.findElement(box).click());
    }

    void setWidth(int pixels) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Waits until neither the page nor any table in it scrolls sideways. */
    void awaitNothingCutOff() {
        String tooWide =
                "return [...document.querySelectorAll('html, .scroll')].filter(e => e.scrollWidth > e.clientWidth).map(e => e.innerText)";
        patiently()
                .untilAsserted(() -> assertThat(driver.executeScript(tooWide)).isEqualTo(List.of()));
    }

    /** Runs a script in the page, and gives what it returns or promises. */
    Object evaluate(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    String address() {
        return driver.getCurrentUrl();
    }

    /** Clicks the button or link with that text, in the open dialog if there is one. */
    void click(String text) {
        // One expression, since a dialog may open or close while this waits.
        By target = By.xpath("//*[(self::button or self::a) and not(@disabled) and normalize-space(text()[1])='" + text
                + "' and (ancestor::dialog[@open] or not(//dialog[@open]))]");
        patiently().untilAsserted(() -> driver.findElement(target).click());
    }

    void type(String field, String text) {
        // A dialog comes last in the page, and hides any field of the same name behind it.
        By target = By.xpath("(//*[@name='" + field + "'])[last()]");
        patiently().untilAsserted(() -> driver.findElement(target).sendKeys(text));
    }

    void awaitText(String selector, String... texts) {
        patiently().untilAsserted(() -> assertThat(text(selector)).contains(texts));
    }

    void awaitCount(String selector, int count) {
        patiently().untilAsserted(() -> assertThat(count(selector)).as(selector).isEqualTo(count));
    }

    String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    /** Scripts' errors and breaches of the content security policy since the last call; not refused requests. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(45))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptionsInstanceOf(WebDriverException.class);
    }

    private static Optional<File> find(String setting, String... names) {
        Stream<File> onPath = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)));
        return Stream.concat(Stream.ofNullable(System.getenv(setting)).map(File::new), onPath)
                .filter(File::canExecute)
                .findFirst();
    }
}
