package dev.jumble;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.interactions.Sequence;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH, with elements named by CSS selectors. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;
    private final Path downloads;

    /** Skips the test if there is no browser, or fails it if {@code browser.required} is set. */
    Browser(Path downloads) {
        this.downloads = downloads;
        File chromium = Programs.find("chromium", "browser.required");
        File chromedriver = Programs.find("chromedriver", "browser.required");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments(
                        "--headless",
                        "--window-size=1200,1000",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .build(),
                options);
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** Waits for a visible element that has this in its text. */
    WebElement await(String selector, String text) {
        List<WebElement> found = new ArrayList<>();
        Client.eventually(selector + " shows '" + text + "'", () -> {
            try {
                return found.addAll(all(selector).stream()
                        .filter(element ->
                                element.isDisplayed() && element.getText().contains(text))
                        .toList());
            } catch (StaleElementReferenceException redrawn) {
                return false;
            }
        });
        return found.get(0);
    }

    /** Tries again if the page draws the element anew before the click reaches it. */
    void click(String selector, String text) {
        Client.eventually(selector + " takes a click", () -> {
            try {
                await(selector, text).click();
                return true;
            } catch (StaleElementReferenceException redrawn) {
                return false;
            }
        });
    }

    /** Chooses an option of a select by its value. */
    void choose(String selector, String value) {
        click(selector + " option[value='" + value + "']", "");
    }

    /** Waits for a download. Chromium writes it under another name, and renames it when it is whole. The name is then free again. */
    List<String> downloaded(String name) throws IOException {
        Path file = downloads.resolve(name);
        Client.eventually(name + " is downloaded", () -> file.toFile().length() > 0);
        List<String> lines = Files.readAllLines(file);
        Files.delete(file);
        return lines;
    }

    /** Lays the page out as on a screen of this width, which may be less than a window's least. */
    void narrowTo(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    }

    void type(String selector, String text) {
        WebElement field = await(selector, "");
        field.clear();
        field.sendKeys(text);
    }

    /** Sets a field at once, where typing would take seconds, and a tab or a line end would act as a key. */
    void paste(String selector, String text) {
        driver.executeScript("arguments[0].value = arguments[1]", await(selector, ""), text);
    }

    /** Waits until the elements' texts begin with these, shown or folded away. */
    void awaitAll(String selector, String... texts) {
        Client.eventually(
                selector + " begins with " + List.of(texts),
                () -> List.of(texts)
                        .equals(driver.executeScript(
                                "return [...document.querySelectorAll(arguments[0])].slice(0, arguments[1]).map(each => each.textContent)",
                                selector,
                                texts.length)));
    }

    /** The text of an element, even one that is folded away. */
    String content(String selector) {
        return String.valueOf(
                driver.executeScript("return document.querySelector(arguments[0]).textContent", selector));
    }

    /** Draws a finger across an element, between two shares of its width. */
    void swipe(String selector, double from, double to) {
        WebElement element = await(selector, "");
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
        int width = element.getRect().width;
        PointerInput finger = new PointerInput(PointerInput.Kind.TOUCH, "finger");
        PointerInput.Origin middle = PointerInput.Origin.fromElement(element);
        driver.perform(List.of(new Sequence(finger, 0)
                .addAction(finger.createPointerMove(Duration.ZERO, middle, (int) ((from - 0.5) * width), 0))
                .addAction(finger.createPointerDown(0))
                .addAction(finger.createPointerMove(Duration.ofMillis(100), middle, (int) ((to - 0.5) * width), 0))
                .addAction(finger.createPointerUp(0))));
    }

    /** What the page has logged, such as script errors and breaches of the security policy, apart from refused API calls. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches(".*/v1/\\S* - Failed to load resource.*status of 4\\d\\d.*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
