package org.tightframe.app.http;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.tightframe.app.fixture.Wait;

/** The machine's own Chromium, headless. With both programs named, Selenium downloads nothing. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    /** Skips the test if there is no browser. */
    Browser(Path folder) {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> chromedriver = onPath("chromedriver");
        Assumptions.assumeTrue(
                chromium.isPresent() && chromedriver.isPresent(),
                "Chromium or its driver is not on the PATH (Debian: apt-get install chromium chromium-driver)");
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--window-size=1280,1000", "--user-data-dir=" + folder.resolve("profile"))
                .setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .withTimeout(Duration.ofMinutes(2))
                        .build(),
                options);
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    String text() {
        return String.valueOf(driver.executeScript("return document.body.innerText"));
    }

    void awaitText(String text) {
        Wait.until("the page shows " + text, () -> text().contains(text));
    }

    void awaitNo(String text) {
        Wait.until("the page no longer shows " + text, () -> !text().contains(text));
    }

    /** Waits for an element and acts on it, again if a live update replaces it meanwhile. */
    void on(By locator, Consumer<WebElement> action) {
        Wait.until("the page has " + locator, () -> {
            try {
                Optional<WebElement> found = driver.findElements(locator).stream()
                        .filter(WebElement::isDisplayed)
                        .findFirst();
                found.ifPresent(action);
                return found.isPresent();
            } catch (StaleElementReferenceException e) {
                return false;
            }
        });
    }

    /** Presses a link or a button by the keyboard, which cannot miss it if a live update moves it. */
    void press(By locator) {
        on(locator, element -> element.sendKeys(Keys.ENTER));
    }

    /**
     * Does something that leads to another view, and waits until that one has loaded. Until then the old view is on the
     * page, with words and elements that would pass for the new one's.
     */
    void leaveBy(Runnable action) {
        driver.executeScript("window.left = document.querySelector('main')?.firstElementChild");
        action.run();
        Wait.until("the next view has loaded", () -> {
            try {
                return Boolean.TRUE.equals(driver.executeScript("""
                        const main = document.querySelector('main');
                        return main?.ariaBusy === 'false' && main.firstElementChild !== window.left"""));
            } catch (WebDriverException e) {
                // A script can run into the moment between two documents.
                return false;
            }
        });
    }

    void follow(By link) {
        leaveBy(() -> press(link));
    }

    /** Script errors and breaches of the content security policy since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
